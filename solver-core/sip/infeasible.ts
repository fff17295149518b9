import { describePoints } from '../model/messages/describe.ts';
import { activeConstraints } from '../finite/multipliers/active.ts';
import type { Outcome } from '../protocol/method.ts';
import { activeIndex } from './certificate.ts';
import type { Relaxed, Workspace } from './workspace.ts';

const MAX_TRIALS = 80;

/** Leaves out indices, the lightest first and in ever smaller runs, for as long as the rest still conflict. */
function fewestConflicting(workspace: Workspace, relaxed: Relaxed): Relaxed {
  let conflict = relaxed;
  let points = relaxed.indices.toSorted((a, b) => a.multiplier[0] - b.multiplier[0]).map(({ point }) => point);
  let trials = 0;
  for (let run = Math.ceil(points.length / 2); run > 0; run = run > 1 ? Math.ceil(run / 2) : 0) {
    for (let from = 0; from < points.length && trials++ < MAX_TRIALS && !workspace.settings.outOfTime();) {
      const rest = points.toSpliced(from, run);
      const trial = workspace.relax(rest);
      if (trial.status === 'infeasible') [conflict, points] = [trial, rest];
      else from += run;
    }
  }
  return conflict;
}

/** The verdict when a relaxation is infeasible, which the SIP then is too. */
export function infeasibleOutcome(workspace: Workspace, relaxed: Relaxed): Outcome {
  const { problem } = workspace;
  const { indices, dual, x } = fewestConflicting(workspace, relaxed);
  const sorted = indices.toSorted((a, b) => a.point.constraint - b.point.constraint || a.point.at[0] - b.point.at[0]);
  const points = sorted.map(({ point }) => point);
  return {
    status: 'infeasible',
    message:
      points.length > 0
        ? `Infeasible: no point meets the constraints even at ${describePoints(problem, points, 5)} alone.`
        : 'Infeasible: the finite constraints and bounds conflict.',
    x: null,
    dual,
    active: [...sorted.map((index) => activeIndex(problem, index)), ...activeConstraints(problem, x, dual.finite)],
  };
}
