// What a finite solve allows the method to claim.
import { classify } from '../../convexity/classify.ts';
import { moved } from '../../linalg/vector.ts';
import { evaluate } from '../../model/calculus/evaluate.ts';
import type { Problem } from '../../model/problem.ts';
import { inTypedUnits } from '../../model/units/rescale.ts';
import { listed } from '../../model/messages/wording.ts';
import { finiteViolation } from '../../verify/feasibility/violation.ts';
import { activeConstraints, conflictingConstraints } from '../../finite/multipliers/active.ts';
import { narrowed } from '../../finite/conflict.ts';
import { curvesThrough } from '../../finite/unbounded/curves.ts';
import { type FiniteSolution, dualOf } from '../../finite/solution.ts';
import { findRay, firstProved, unboundedOutcome } from '../../finite/unbounded/unbounded.ts';
import type { Outcome, Settings } from '../../protocol/method.ts';

const MAX_NAMED = 4;
const FAR = 1e10;

function infeasible(problem: Problem, solution: FiniteSolution, tolerance: number): Outcome {
  const active = conflictingConstraints(problem, narrowed(problem, solution.multipliers, tolerance));
  const names = [...new Set(active.map(({ constraint }) => constraint))];
  const shown = names.length > MAX_NAMED ? [...names.slice(0, MAX_NAMED), `${names.length - MAX_NAMED} more`] : names;
  const conflict = `${listed(shown)}${names.length > 1 ? ' together' : ''}`;
  const message = `No point satisfies ${names.length > 0 ? conflict : 'the constraints where their functions are defined'}.`;
  return { status: 'infeasible', message, x: null, dual: dualOf(solution), active };
}

function stalled(problem: Problem, { x, error, bound, conic }: FiniteSolution, tolerance: number): string {
  const { violation, name } = finiteViolation(problem, x);
  if (violation > tolerance) {
    const by = violation < Infinity ? `violates ${name} by ${violation.toExponential(1)}` : `leaves ${name} undefined`;
    return `The method stalled: its best point ${by}, and it found no proof that the problem is infeasible.`;
  }
  const far = x.findIndex((value) => Math.abs(value) > FAR);
  if (far >= 0 && error > Math.sqrt(tolerance)) {
    const where = `${problem.variables.name(far)} = ${inTypedUnits(problem, x)[far].toExponential(0)}`;
    return `The method stalled far out, at ${where}. The objective may have no bound, or no point may attain it.`;
  }
  const accuracy =
    error < 1 && (bound !== null || !conic)
      ? `with a relative error of ${error.toExponential(1)}`
      : 'that is not shown to be near a minimum';
  return `The method stalled at a feasible point ${accuracy}. The optimum may not be attained, or the model may be badly scaled.`;
}

export function verdictOf(problem: Problem, solution: FiniteSolution, tolerance: number): Outcome {
  if (solution.status === 'infeasible') return infeasible(problem, solution, tolerance);
  const { x, bound, multipliers } = solution;
  const { convex, diagnostics } = classify(problem);
  const isSolved = solution.status === 'solved';
  const active = isSolved || bound !== null ? activeConstraints(problem, x, multipliers) : [];
  const common = { x, dual: dualOf(solution), active, diagnostics };
  if (isSolved) return { ...common, status: convex ? 'optimal' : 'local' };
  return { ...common, status: 'inaccurate', message: stalled(problem, solution, tolerance) };
}

/** Whether the solver's way may have no end: it says so, or it has stalled far from any minimum. */
export const mayBeUnbounded = ({ status, error }: FiniteSolution, tolerance: number): boolean =>
  status === 'no-lower-bound' || (status === 'stalled' && error > Math.sqrt(tolerance));

/** The verdict once the objective has seemed to fall without end, and the constraints have been solved alone. */
export function verdictWithoutBound(
  problem: Problem,
  descent: FiniteSolution,
  feasibility: FiniteSolution,
  { tolerance, outOfTime }: Settings,
): Outcome {
  if (feasibility.status === 'infeasible') return infeasible(problem, feasibility, tolerance);
  const { ray } = descent;
  const isFeasible = (point: Float64Array): boolean => finiteViolation(problem, point).violation <= tolerance;
  const x = Number.isFinite(evaluate(problem.objective, feasibility.x)) ? feasibility.x : descent.x;
  const common = { x, active: [] };
  const path =
    isFeasible(x) &&
    (findRay(problem, x, ray ?? moved(descent.x, -1, feasibility.x), outOfTime) ??
      firstProved(problem, x, curvesThrough(descent.x), outOfTime));
  if (path) return unboundedOutcome(problem, x, path);
  if (descent.status === 'stalled') return verdictOf(problem, descent, tolerance);
  const message =
    'The objective seems to have no bound, but no feasible way there could be confirmed. The optimum may lie very far out.';
  return { ...common, status: 'inaccurate', message, x: !ray && isFeasible(descent.x) ? descent.x : x };
}
