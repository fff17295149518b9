import { classify } from '../../convexity/classify.ts';
import { asSum } from '../../model/build.ts';
import { isAffine } from '../../model/expression.ts';
import type { Problem } from '../../model/problem.ts';

/** Below this many rows, both methods are done at once. */
const MIN_ROWS = 2500;
/** Cutting a curved boundary finely enough costs as much as this many rows for each cubed variable. */
const ROWS_PER_CUBE = 6;
/** A polyhedron needs fewer cuts: this many rows for each squared variable. */
const ROWS_PER_SQUARE = 20;

/** Whether constraint generation is faster than the interior-point method: `npm run experiment generation` compares. */
export function suitsConstraintGeneration(problem: Problem): boolean {
  const { variables, objective, linear, constraints, semiInfinite } = problem;
  const m = variables.count;
  if (semiInfinite.length > 0 || !isAffine(objective)) return false;
  let rows = linear.lower.filter((least, row) => least < linear.upper[row]).length;
  for (const { body } of constraints) {
    const [term] = asSum(body).terms;
    const size = 1 + (term?.kind === 'norm' ? (term.rows?.count ?? 0) + term.operands.length : 0);
    // One pass over its data makes a tall cone this short, for either method.
    rows += Math.min(size, m + 2);
  }
  const cost = constraints.length > 0 ? ROWS_PER_CUBE * m ** 3 : ROWS_PER_SQUARE * m ** 2;
  return rows >= Math.max(MIN_ROWS, cost) && classify(problem).conic;
}
