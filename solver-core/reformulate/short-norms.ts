// Replaces a problem's tall norms by their triangles before it is reformulated, so that their rows are never copied.
// Those that are too ill-conditioned for the Gram matrix are left to the QR of the solver's presolve.
import { addTriangle, multiplyByQ, type Triangle, triangleByGram } from '../linalg/dense/tall-norm.ts';
import { RowsBuilder } from '../linalg/sparse.ts';
import { asSum } from '../model/build.ts';
import type { Expr, RowRange } from '../model/expression.ts';
import type { Problem } from '../model/problem.ts';

/** Below this many coefficients, a norm costs the solver little. */
const MIN_ENTRIES = 500;

function rowsOf(triangle: Triangle, variables: number): RowRange {
  const rows = new RowsBuilder();
  rows.reserve(triangle.order, (triangle.order ** 2) >> 1);
  addTriangle(rows, triangle);
  return { store: rows.finish(variables), first: 0, count: triangle.order };
}

/** A vector in the short cone as one in the tall cone. */
function lengthened(triangle: Triangle, multiplier: readonly number[], variables: number): number[] {
  const long = [multiplier[0]];
  const short = Float64Array.from(multiplier.slice(1, 1 + triangle.order));
  multiplyByQ(long, 1, triangle, short, new Float64Array(variables));
  return long.concat(multiplier.slice(1 + triangle.order));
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
  const { count } = problem.variables;
  const triangles = new Map<string | null, Triangle>();
  const shortened = (name: string | null, body: Expr): Expr => {
    const sum = asSum(body);
    const terms = sum.terms.map((term) => {
      const rows = term.kind === 'norm' && term.rows;
      const triangle = rows && rows.count * (count + 1) >= MIN_ENTRIES && triangleByGram(rows, count);
      if (triangle) triangles.set(name, triangle);
      return triangle ? { ...term, rows: rowsOf(triangle, count) } : term;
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
    if (triangle && !restored.has(multiplier)) restored.set(multiplier, lengthened(triangle, multiplier, count));
    return restored.get(multiplier) ?? multiplier;
  };
  return { problem: short, restore };
}
