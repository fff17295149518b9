import type { Arena } from './arena.ts';
import type { SparseMatrix } from './sparse.ts';
import { LINALG_TOLERANCES } from './tolerances.ts';

const PASSES = 4;

/**
 * Column scales that bring the entries of each row close together in the logarithm (Curtis and Reid). They undo a bad
 * choice of units, which scaling by largest entries cannot. All are 1 if units do not explain the spread.
 */
export function setGeometricScales(scales: Float64Array, A: SparseMatrix, arena: Arena): void {
  const { rows, columns, start, column, value } = A;
  const { findDeviations, setLogarithms } = arena.kernels;
  const [logScale, excess, count] = [arena.reals(columns), arena.reals(columns), arena.reals(columns)];
  const logs = arena.reals(value.length);
  setLogarithms(logs, value, value.length);
  scales.fill(1);
  for (let pass = 0, firstSpread = 0; pass < PASSES; pass++) {
    arena.clear(excess);
    arena.clear(count);
    const spread = findDeviations(excess, count, columns, rows, start, column, logs, logScale);
    if (pass === 0) firstSpread = spread;
    else if (!(spread < LINALG_TOLERANCES.scalingGain * firstSpread)) return;
    arena.addScaled(logScale, -1, excess);
  }
  for (let j = 0; j < columns; j++) scales[j] = Math.exp(logScale[j]);
}
