import type { IndexPoint } from '../model/problem.ts';
import type { Outcome } from '../protocol/method.ts';
import { constant } from '../model/build.ts';
import { newPoints } from './indices.ts';
import type { RelaxationSolver } from './relaxation-solver.ts';
import { infeasibleOutcome } from './infeasible.ts';
import { SIP_TOLERANCES } from './tolerances.ts';
import { proveToTolerance } from './violations.ts';

const MAX_ROUNDS = 100;

/** An exchange on the constraints alone. It ends with a feasible point, the verdict `infeasible`, or neither. */
export function feasiblePoint(solver: RelaxationSolver, start: readonly IndexPoint[]): Float64Array | Outcome | null {
  const points = [...start];
  const changes = { objective: constant(0) };
  let margins: number[] | undefined = solver
    .scales(new Float64Array(solver.problem.variables.count))
    .map((scale) => SIP_TOLERANCES.feasibilityMargin * scale);
  for (let round = 0; round < MAX_ROUNDS && !solver.settings.outOfTime(); round++) {
    const relaxed = solver.relax(points, { changes, margins, regularization: 1 });
    if (relaxed.status !== 'solved' && margins) margins = undefined;
    else if (relaxed.status === 'infeasible') return infeasibleOutcome(solver, relaxed);
    else {
      const feasibility = proveToTolerance(solver, relaxed, Infinity);
      if (feasibility.holds) return relaxed.x;
      const added = newPoints(points, [feasibility.worst, ...solver.search.peaks(relaxed.x, Infinity, 0)]);
      if (added.length === 0) break;
      points.push(...added);
    }
  }
  return null;
}
