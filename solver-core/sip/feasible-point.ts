import { constant } from '../model/build.ts';
import type { IndexPoint } from '../model/problem.ts';
import type { Outcome } from '../protocol/method.ts';
import { newPoints } from './indices.ts';
import { infeasibleOutcome } from './infeasible.ts';
import type { Workspace } from './workspace.ts';

const MAX_ROUNDS = 100;
const MARGIN = 1e-6;

export interface FeasiblePoint {
  readonly x: Float64Array;
}

/** An exchange on the constraints alone. It ends with a feasible point, the verdict `infeasible`, or neither. */
export function feasiblePoint(workspace: Workspace, start: readonly IndexPoint[]): FeasiblePoint | Outcome | null {
  const points = [...start];
  const changes = { objective: constant(0) };
  let margins: number[] | undefined = workspace
    .scales(new Float64Array(workspace.problem.variables.count))
    .map((scale) => MARGIN * scale);
  for (let round = 0; round < MAX_ROUNDS && !workspace.settings.outOfTime(); round++) {
    const relaxed = workspace.relax(points, { changes, margins, regularization: 1 });
    if (relaxed.status !== 'solved' && margins) margins = undefined;
    else if (relaxed.status === 'infeasible') return infeasibleOutcome(workspace, relaxed);
    else {
      const feasibility = workspace.proveToTolerance({ ...relaxed, indices: [] });
      if (feasibility.holds) return { x: relaxed.x };
      const added = newPoints(points, [feasibility.worst, ...workspace.search.peaks(relaxed.x, Infinity, 0)]);
      if (added.length === 0) break;
      points.push(...added);
    }
  }
  return null;
}
