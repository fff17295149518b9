// Scaling a column by its largest rows can shrink its cost and its other rows below any tolerance, as happens to t^4
// on [-1000, 1000] when t = 3 is what matters. So a verdict is looked at again in the program's own units.
import { HEAP } from '../linalg/arena.ts';
import { reals } from '../linalg/pool.ts';
import { addSymmetricProduct } from '../linalg/products.ts';
import { largestInRow, rowTimes } from '../linalg/sparse.ts';
import { maxAbs } from '../linalg/vector.ts';
import type { ConeProgram, ConeSolution } from './program.ts';
import { CONIC_TOLERANCES } from './tolerances.ts';

/** The largest fraction of a variable's cost that the multipliers leave unbalanced. */
function unbalancedCost({ P, q, A }: ConeProgram, { x, z }: ConeSolution): number {
  const [Px, error, terms, widths, perWidth] = Array.from({ length: 5 }, () => reals(q.length));
  addSymmetricProduct(Px, P, x);
  HEAP.kernels.dualErrors(error, terms, q.length, A.rows, A.start, A.column, A.value, z, Px, q, 1);
  for (let k = 0; k < A.start[A.rows]; k++) widths[A.column[k]] = Math.max(widths[A.column[k]], Math.abs(A.value[k]));
  for (let j = 0; j < q.length; j++) if (widths[j] > 0) perWidth[j] = Math.abs(q[j]) / widths[j];
  const { significantCost, costRounding } = CONIC_TOLERANCES;
  const [largest, largestPerWidth] = [maxAbs(q), maxAbs(perWidth)];
  let worst = 0;
  for (let j = 0; j < q.length; j++) {
    const cost = Math.abs(q[j]);
    const counts =
      cost > significantCost * largest ||
      (cost > costRounding * largest && perWidth[j] > significantCost * largestPerWidth);
    if (counts) worst = Math.max(worst, Math.abs(error[j]) / (cost + terms[j]));
  }
  return worst;
}

/** How steeply a ray leaves the linear rows, relative to the largest entry of each and of the ray. */
function rayViolation({ A, cones: { zero, nonnegative } }: ConeProgram, { x }: ConeSolution): number {
  let worst = 0;
  for (let i = 0; i < zero + nonnegative; i++) {
    const [sum, largest] = [rowTimes(A, i, x), largestInRow(A, i)];
    if (largest > 0) worst = Math.max(worst, (i < zero ? Math.abs(sum) : sum) / largest);
  }
  return worst / maxAbs(x);
}

/** A gross error of the multipliers or of the ray in the program's own units; 0 if there is none. */
export function hiddenError(program: ConeProgram, solution: ConeSolution): number {
  if (solution.status === 'primal-infeasible') return 0;
  const error = (solution.status === 'dual-infeasible' ? rayViolation : unbalancedCost)(program, solution);
  return error > CONIC_TOLERANCES.unscaledError ? error : 0;
}
