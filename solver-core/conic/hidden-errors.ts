// Scaling a column by its largest rows can shrink its cost and its other rows below any tolerance, as happens to t^4
// on [-1000, 1000] when t = 3 is what matters. So a verdict is looked at again in the program's own units.
import { reals } from '../linalg/pool.ts';
import { addSymmetricProduct } from '../linalg/products.ts';
import type { SparseMatrix } from '../linalg/sparse.ts';
import { maxAbs } from '../linalg/vector.ts';
import type { ConeProgram, ConeSolution } from './program.ts';
import { CONIC_TOLERANCES } from './tolerances.ts';

/** Adds A'z to `sums` and the sizes of its terms to `terms`. Returns each column's largest entry. */
function addColumns(A: SparseMatrix, z: Float64Array, sums: Float64Array, terms: Float64Array): Float64Array {
  const { rows, columns, start, column, value } = A;
  const widths = reals(columns);
  for (let i = 0; i < rows; i++) {
    for (let k = start[i]; k < start[i + 1]; k++) {
      const j = column[k];
      sums[j] += value[k] * z[i];
      terms[j] += Math.abs(value[k] * z[i]);
      widths[j] = Math.max(widths[j], Math.abs(value[k]));
    }
  }
  return widths;
}

/** The largest fraction of a variable's cost that the multipliers leave unbalanced. */
function unbalancedCost({ P, q, A }: ConeProgram, { x, z }: ConeSolution): number {
  const [error, terms, perWidth] = [reals(q.length), reals(q.length), reals(q.length)];
  addSymmetricProduct(error, P, x);
  for (let j = 0; j < q.length; j++) terms[j] = Math.abs(error[j]);
  const widths = addColumns(A, z, error, terms);
  for (let j = 0; j < q.length; j++) if (widths[j] > 0) perWidth[j] = Math.abs(q[j]) / widths[j];
  const { significantCost, costRounding } = CONIC_TOLERANCES;
  const [largest, largestPerWidth] = [maxAbs(q), maxAbs(perWidth)];
  let worst = 0;
  for (let j = 0; j < q.length; j++) {
    const cost = Math.abs(q[j]);
    const counts =
      cost > significantCost * largest ||
      (cost > costRounding * largest && perWidth[j] > significantCost * largestPerWidth);
    if (counts) worst = Math.max(worst, Math.abs(q[j] + error[j]) / (cost + terms[j]));
  }
  return worst;
}

/** How steeply a ray leaves the linear rows, relative to the largest entry of each and of the ray. */
function rayViolation({ A, cones: { zero, nonnegative } }: ConeProgram, { x }: ConeSolution): number {
  let worst = 0;
  for (let i = 0; i < zero + nonnegative; i++) {
    let [sum, largest] = [0, 0];
    for (let k = A.start[i]; k < A.start[i + 1]; k++) {
      sum += A.value[k] * x[A.column[k]];
      largest = Math.max(largest, Math.abs(A.value[k]));
    }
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
