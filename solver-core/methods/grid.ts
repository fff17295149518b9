// Plain discretization: the baseline that a class compares the other methods with.
import { describePoint } from '../model/messages/describe.ts';
import type { Problem } from '../model/problem.ts';
import { roughNumber } from '../model/messages/wording.ts';
import type { Method, Run, Settings } from '../protocol/method.ts';
import { gridIndices, gridSize } from '../sip/indices.ts';
import { infeasibleOutcome } from '../sip/infeasible.ts';
import { refuseFinite } from '../sip/refusal.ts';
import { followRay } from '../sip/unbounded.ts';
import { Workspace } from '../sip/workspace.ts';

const MAX_INDICES = 500_000;

function* run(problem: Problem, settings: Settings): Run<null> {
  const workspace = new Workspace(problem, settings);
  const indices = gridIndices(problem, () => Number(settings.options.points));
  const relaxed = workspace.relax(indices);
  if (relaxed.status === 'infeasible') return infeasibleOutcome(workspace, relaxed);
  if (relaxed.status === 'no-lower-bound') {
    const found = followRay(workspace, relaxed);
    const message = 'On this grid the problem is unbounded, which says nothing of the problem itself: try more points.';
    return Array.isArray(found) ? { status: 'inaccurate', message, x: null, active: [] } : found;
  }

  const { x } = relaxed;
  workspace.raiseBound(relaxed);
  const proof = workspace.proveToTolerance(relaxed);
  const feasibility = proof.holds
    ? proof
    : workspace.search.prove(x, { target: Infinity, outOfTime: settings.outOfTime });
  const fault = `violated by ${roughNumber(feasibility.violation)} at ${describePoint(problem, feasibility.worst)}`;
  const isViolated = !proof.holds && feasibility.violation > 0;
  yield {
    line: 'solve',
    summary: `Solved on ${indices.length} grid points${isViolated ? `; between them the constraint is ${fault}` : ''}.`,
    x,
    ...workspace.bounds(),
    violation: feasibility.violation,
    kept: indices,
    added: [],
    dropped: [],
    subproblems: workspace.subproblems,
    detail: null,
  };
  const outcome = workspace.solution(x, relaxed);
  return isViolated
    ? { ...outcome, status: 'inaccurate', message: `The grid's solution is not feasible: it is ${fault}.` }
    : outcome;
}

export const grid: Method<null> = {
  id: 'grid',
  title: 'Grid',
  summary: 'Solves once on a fixed grid, then shows what the grid missed.',
  source: null,
  options: [
    {
      name: 'points',
      label: 'Points',
      help: 'Equally spaced points along each axis of every index set.',
      kind: 'integer',
      min: 2,
      max: MAX_INDICES,
      default: 21,
    },
  ],
  pseudocode: [
    { id: 'place', text: 'Place equally spaced points in each index set.' },
    { id: 'solve', text: 'Solve the problem with constraints at those points only.' },
    { id: 'check', text: 'Search all indices for the largest violation.' },
  ],
  refusal(problem, { points }) {
    const count = gridSize(problem, Number(points));
    if (count <= MAX_INDICES) return refuseFinite(problem);
    return {
      severity: 'error',
      message: `The method grid takes at most ${MAX_INDICES} indices, and points=${points} makes ${count}.`,
    };
  },
  run,
};
