// Plain discretization: the baseline that a class compares the other methods with.
import { Bounds } from '../../sip/bounds.ts';
import { NO_INDICES, type Run, type Settings, inconclusive } from '../../protocol/method.ts';
import type { Problem } from '../../model/problem.ts';
import { RelaxationSolver } from '../../sip/relaxation-solver.ts';
import { describePoint } from '../../model/messages/describe.ts';
import { followRay } from '../../sip/unbounded.ts';
import { gridIndices } from '../../sip/indices.ts';
import { infeasibleOutcome } from '../../sip/infeasible.ts';
import { proveToTolerance } from '../../sip/violations.ts';
import { roughNumber } from '../../model/messages/wording.ts';

export function* solveOnGrid(problem: Problem, settings: Settings): Run<null> {
  const solver = new RelaxationSolver(problem, settings);
  const indices = gridIndices(problem, () => Number(settings.options.points));
  const relaxed = solver.relax(indices);
  if (relaxed.status === 'infeasible') return infeasibleOutcome(solver, relaxed);
  if (relaxed.status === 'no-lower-bound') {
    const found = followRay(solver, relaxed);
    const message = 'On this grid the problem is unbounded, which says nothing of the problem itself: try more points.';
    return Array.isArray(found) ? inconclusive(message) : found;
  }

  const { x } = relaxed;
  const bounds = new Bounds(solver);
  bounds.raise(relaxed);
  const proof = proveToTolerance(solver, relaxed, bounds.allowedGap(relaxed.value));
  // A proof that fails stops at its first violated index, and the report needs the worst.
  const feasibility = proof.holds ? proof : solver.search.prove(x, { target: Infinity, outOfTime: settings.outOfTime });
  const fault = `violated by ${roughNumber(feasibility.violation)} at ${describePoint(problem, feasibility.worst)}`;
  const isViolated = !proof.holds && feasibility.violation > 0;
  const summary = `Solved on ${indices.length} grid points${isViolated ? `; between them the constraint is ${fault}` : ''}.`;
  const { violation } = feasibility;
  yield bounds.step({ line: 'solve', summary, x, violation, ...NO_INDICES, kept: indices, detail: null });
  const outcome = bounds.solution(x, relaxed);
  const message = `The grid's solution is not feasible: it is ${fault}.`;
  return isViolated ? { ...outcome, status: 'inaccurate', message } : outcome;
}
