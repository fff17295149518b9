// A solver's ray has noise where the true one has zeros: in its entries, and in the slopes of affine forms along it.
import { RowsBuilder, rowTimes, type SparseMatrix, transposedMatrix } from '../../linalg/sparse.ts';
import { addScaled, dot, maxAbs, moved } from '../../linalg/vector.ts';
import { normEntries } from '../../model/build.ts';
import { children, type Expr } from '../../model/expression.ts';
import type { Problem } from '../../model/problem.ts';
import { walk } from '../../model/traversal/shared-walk.ts';
import type { Ray } from '../../verify/unbounded/path.ts';
import { FINITE_TOLERANCES as TOL } from '../tolerances.ts';

/** A ray that touches a curved boundary holds only with exact entries, so it is also tried with these denominators. */
const DENOMINATORS = [840, 2 ** 16];
const MAX_STEPS = 2000;

/** The affine forms that are nearly constant along the ray. Each row holds the terms of one, over their total size. */
function nearlyZeroForms(problem: Problem, ray: Float64Array, noise: number): SparseMatrix {
  const forms = new RowsBuilder();
  const consider = (variables: ArrayLike<number>, coefficients: ArrayLike<number>): void => {
    const terms = Array.from(variables, (j, k) => coefficients[k] * ray[j]);
    const size = terms.reduce((total, term) => total + Math.abs(term), 0);
    if (!(Math.abs(terms.reduce((total, term) => total + term, 0)) < noise * size)) return;
    terms.forEach((term, k) => forms.push(variables[k], term / size));
    forms.endRow(0);
  };
  const { rows, start, column, value } = problem.linear.matrix;
  for (let i = 0; i < rows; i++)
    consider(column.subarray(start[i], start[i + 1]), value.subarray(start[i], start[i + 1]));
  const collect = (expr: Expr, visit: (child: Expr) => boolean): boolean => {
    if (expr.kind === 'sum') consider(expr.variables, expr.coefficients);
    return (expr.kind === 'norm' ? normEntries(expr) : children(expr)).every(visit);
  };
  walk(problem.objective, collect);
  for (const { body } of [...problem.constraints, ...problem.semiInfinite]) walk(body, collect);
  return forms.finish(ray.length).matrix;
}

const times = (matrix: SparseMatrix, x: Float64Array): Float64Array =>
  Float64Array.from({ length: matrix.rows }, (_, i) => rowTimes(matrix, i, x));

/** The factors nearest to one that make every row sum to zero, by conjugate gradients for least squares. */
function correctionFactors(forms: SparseMatrix): Float64Array {
  const transposed = transposedMatrix(forms);
  const factors = new Float64Array(forms.columns).fill(1);
  const rest = times(forms, factors);
  let [direction, before] = [new Float64Array(forms.columns) as Float64Array, Infinity];
  for (let steps = 0; steps < MAX_STEPS && maxAbs(rest) > Number.EPSILON; steps++) {
    const gradient = times(transposed, rest);
    const squaredNorm = dot(gradient, gradient);
    if (squaredNorm <= TOL.leastSquares * dot(rest, rest)) break;
    [direction, before] = [moved(gradient, squaredNorm / before, direction), squaredNorm];
    const change = times(forms, direction);
    const step = -squaredNorm / dot(change, change);
    addScaled(factors, step, direction);
    addScaled(rest, step, change);
  }
  return factors;
}

/** Rays near this direction that may hold exactly. */
export function* raysNear(problem: Problem, direction: Float64Array): Generator<Ray> {
  const largest = maxAbs(direction);
  if (!(largest > 0 && largest < Infinity)) return;
  const unit = direction.map((entry) => entry / largest);
  for (const denominator of DENOMINATORS)
    yield { kind: 'ray', direction: unit.map((entry) => Math.round(entry * denominator)) };
  for (const [ofEntries, ofForms] of TOL.rayNoise) {
    const ray = unit.map((entry) => (Math.abs(entry) > ofEntries ? entry : 0));
    const factors = correctionFactors(nearlyZeroForms(problem, ray, ofForms));
    yield { kind: 'ray', direction: ray.map((entry, j) => (Math.abs(factors[j]) > ofForms ? entry * factors[j] : 0)) };
  }
}
