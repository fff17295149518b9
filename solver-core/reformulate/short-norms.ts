// A norm with many more rows than variables is |M (x, 1)| = |R (x, 1)|, for the triangle with R'R = M'M. Finding R takes
// one pass over the data, and after that a solver never reads the rows, or copies them.
import { cholesky, solveLowerTransposed } from '../kernels/dense.ts';
import { areTall, gramOf } from '../linalg/dense/gram.ts';
import { RowsBuilder, rowTimes } from '../linalg/sparse.ts';
import { asSum } from '../model/build.ts';
import type { Expr, RowRange } from '../model/expression.ts';
import type { Problem } from '../model/problem.ts';

/** Below this many coefficients, a norm costs the solver little. */
const MIN_ENTRIES = 500;
/** M'M squares the condition number. A norm with a pivot below this share of its diagonal is left to the solver's QR. */
const SMALLEST_PIVOT = 1e-4;

interface Triangle {
  readonly tall: RowRange;
  readonly short: RowRange;
  /** R', by rows. */
  readonly lower: Float64Array;
  /** The columns of M that are not zero. Each has a row in `short`. */
  readonly used: readonly number[];
}

function triangleOf(tall: RowRange, variables: number): Triangle | null {
  const order = variables + 1;
  if (tall.count < 2 * order || tall.count * order < MIN_ENTRIES || !areTall(tall, variables)) return null;
  const lower = Float64Array.from(gramOf(tall, variables));
  const used: number[] = [];
  for (let j = 0; j < order; j++) {
    if (lower[j * order + j] === 0) lower[j * order + j] = 1;
    else used.push(j);
  }
  if (!(cholesky(lower, order, 0) >= SMALLEST_PIVOT)) return null;
  const rows = new RowsBuilder();
  rows.reserve(order, (order * order) >> 1);
  for (const i of used) {
    for (const j of used) if (j >= i && j < variables) rows.push(j, lower[j * order + i]);
    rows.endRow(lower[variables * order + i]);
  }
  return { tall, short: { store: rows.finish(variables), first: 0, count: used.length }, lower, used };
}

/** A vector in the short cone as one in the tall cone: its part for the rows is multiplied by M inverse(R). */
function lengthened({ tall, lower, used }: Triangle, multiplier: readonly number[]): number[] {
  const order = Math.sqrt(lower.length);
  const weights = new Float64Array(order);
  used.forEach((j, i) => (weights[j] = multiplier[1 + i]));
  solveLowerTransposed(lower, order, weights);
  const { store, first, count } = tall;
  const long = [multiplier[0]];
  for (let row = first; row < first + count; row++) {
    long.push(rowTimes(store.matrix, row, weights) + weights[order - 1] * store.constant[row]);
  }
  return long.concat(multiplier.slice(1 + used.length));
}

export interface Shortened {
  readonly problem: Problem;
  /** A multiplier of the constraint with this name, in the terms of the original problem. */
  restore(name: string, multiplier: readonly number[]): readonly number[];
}

const originals = new WeakMap<Problem, Problem>();

export const isShortFormOf = (short: Problem, original: Problem): boolean => originals.get(short) === original;

/** An equivalent problem with triangles for its tall norms; null if it has none. */
export function withShortNorms(problem: Problem): Shortened | null {
  const triangles = new Map<string | null, Triangle>();
  const shortened = (name: string | null, body: Expr): Expr => {
    const sum = asSum(body);
    const terms = sum.terms.map((term) => {
      const triangle = term.kind === 'norm' && term.rows && triangleOf(term.rows, problem.variables.count);
      if (triangle) triangles.set(name, triangle);
      return triangle ? { ...term, rows: triangle.short } : term;
    });
    return triangles.has(name) ? { ...sum, terms } : body;
  };
  const objective = shortened(null, problem.objective);
  const constraints = problem.constraints.map((constraint, i, all) => {
    const { name, body } = constraint;
    // The two sides of `a <= b <= c` share a name, so their multipliers could not be told apart.
    return all[i - 1]?.name === name || all[i + 1]?.name === name
      ? constraint
      : { ...constraint, body: shortened(name, body) };
  });
  if (triangles.size === 0) return null;
  const short = { ...problem, objective, constraints };
  originals.set(short, problem);
  const restored = new WeakMap<readonly number[], readonly number[]>();
  const restore: Shortened['restore'] = (name, multiplier) => {
    const triangle = multiplier.length > 1 && triangles.get(name);
    if (triangle && !restored.has(multiplier)) restored.set(multiplier, lengthened(triangle, multiplier));
    return restored.get(multiplier) ?? multiplier;
  };
  return { problem: short, restore };
}
