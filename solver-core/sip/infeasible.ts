import { describePoints } from '../model/messages/describe.ts';
import { activeConstraints } from '../finite/multipliers/active.ts';
import type { Outcome, ActiveConstraint } from '../protocol/method.ts';
import type { IndexPoint, Problem } from '../model/problem.ts';
import { listed } from '../model/messages/wording.ts';
import { activeIndex } from './certificate.ts';
import type { Relaxed, RelaxationSolver } from './relaxation-solver.ts';

const MAX_TRIALS = 80;
const MAX_NAMED = 5;

/** Names the constraints that conflict, and the indices at which they do. */
export function conflictMessage(
  problem: Problem,
  active: readonly ActiveConstraint[],
  points: IndexPoint[] = [],
): string {
  const names = [...new Set(active.map(({ constraint }) => constraint))];
  const shown =
    names.length > MAX_NAMED ? [...names.slice(0, MAX_NAMED - 1), `${names.length - MAX_NAMED + 1} more`] : names;
  const where = points.length > 0 ? `, even at ${describePoints(problem, points, MAX_NAMED)} alone` : '';
  const subject = listed(shown) || 'the constraints where their functions are defined';
  return `No point satisfies ${subject}${names.length > 1 ? ' together' : ''}${where}.`;
}

export const crossedBoundsMessage = ({ variables }: Problem, variable: number): string =>
  `The bounds of ${variables.name(variable)} leave it no value.`;

/** Leaves out indices, those with the smallest multipliers first and in ever smaller groups, for as long as the rest still conflict. */
function fewestConflicting(solver: RelaxationSolver, relaxed: Relaxed): Relaxed {
  let conflict = relaxed;
  let points = relaxed.indices.toSorted((a, b) => a.multiplier[0] - b.multiplier[0]).map(({ point }) => point);
  let trials = 0;
  for (let run = Math.ceil(points.length / 2); run > 0; run = run > 1 ? Math.ceil(run / 2) : 0) {
    for (let from = 0; from < points.length && trials++ < MAX_TRIALS && !solver.settings.outOfTime();) {
      const rest = points.toSpliced(from, run);
      const trial = solver.relax(rest);
      if (trial.status === 'infeasible') [conflict, points] = [trial, rest];
      else from += run;
    }
  }
  return conflict;
}

/** The verdict when a relaxation is infeasible, which the SIP then is too. */
export function infeasibleOutcome(solver: RelaxationSolver, relaxed: Relaxed): Outcome {
  const { problem } = solver;
  const { indices, dual, x } = fewestConflicting(solver, relaxed);
  const sorted = indices.toSorted((a, b) => a.point.constraint - b.point.constraint || a.point.at[0] - b.point.at[0]);
  const points = sorted.map(({ point }) => point);
  return {
    status: 'infeasible',
    message:
      points.length > 0
        ? `Infeasible: no point meets the constraints even at ${describePoints(problem, points, MAX_NAMED)} alone.`
        : 'Infeasible: the finite constraints and bounds conflict.',
    x: null,
    dual,
    active: [...sorted.map((index) => activeIndex(problem, index)), ...activeConstraints(problem, x, dual.finite)],
  };
}
