import { lengthOf } from '../../linalg/vector.ts';
import { scaled, variable } from '../../model/build.ts';
import type { IndexPoint } from '../../model/problem.ts';
import type { Workspace } from '../../sip/workspace.ts';

const MIN_RADIUS = 10;
/** A centre needs few digits. */
const TOLERANCE = 1e-6;

/**
 * Algorithm 3.1, steps 1 and 2: the centre of the smallest box around the discretized feasible set, within a radius
 * rho of `near`. Null when one of the 2n programs (7) has no solution.
 */
export function centreOfBox(
  workspace: Workspace,
  points: readonly IndexPoint[],
  near: Float64Array,
): Float64Array | null {
  const own = workspace.problem.variables;
  const radius = Math.max(MIN_RADIUS, lengthOf(near));
  const variables = {
    ...own,
    lower: own.lower.map((bound, j) => Math.max(bound, near[j] - radius)),
    upper: own.upper.map((bound, j) => Math.min(bound, near[j] + radius)),
  };
  const centre = new Float64Array(own.count);
  for (let j = 0; j < own.count; j++) {
    for (const sign of [1, -1]) {
      const changes = { variables, objective: scaled(variable(j), sign) };
      const { status, x } = workspace.relax(points, { changes, tolerance: TOLERANCE });
      if (status === 'infeasible' || status === 'no-lower-bound' || workspace.settings.outOfTime()) return null;
      centre[j] += x[j] / 2;
    }
  }
  return centre.map((value, j) => Math.min(own.upper[j], Math.max(own.lower[j], value)));
}
