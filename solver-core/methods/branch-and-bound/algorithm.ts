// Le Thi, Ouanes and Vaz: Algorithm 4.1, with Algorithms 5.1 and 3.1 as its first phase.
import { describePoints } from '../../model/messages/describe.ts';
import type { Problem } from '../../model/problem.ts';
import { roughNumber } from '../../model/messages/wording.ts';
import type { Outcome, Run, Settings, Step } from '../../protocol/method.ts';
import { gridIndices, gridSize } from '../../sip/indices.ts';
import { infeasibleOutcome } from '../../sip/infeasible.ts';
import { between, shareTowardsAnchor } from '../../sip/interior.ts';
import { followRay, seemsUnbounded } from '../../sip/unbounded.ts';
import type { Relaxed } from '../../sip/workspace.ts';
import { centreOfBox } from './centre.ts';
import { type BranchAndBoundDetail, type Checked, type Discretized, TwoPhases } from './state.ts';

type Phase<Result> = Generator<Step<BranchAndBoundDetail>, Result>;

const MAX_ITERATIONS = 2000;
/** Algorithm 5.1 halves its step while the grid stays below this size; after that, indices are chosen to cut off rays. */
const LARGEST_GRID = 2000;
const MAX_RAY_CUTS = 100;
/** After this many centres that were not feasible, or this many programs, phase 1 turns to points with a margin. */
const MAX_CENTRES = 12;
const MAX_CENTRE_PROGRAMS = 200;
/** How often a point with a margin is tried once x_disc is nearly feasible. */
const MARGIN_TRIALS = 12;
/** Proposition 3.2's point is moved this much further in, so that rounding cannot push it out. */
const SAFETY = 1.1;

function finding(problem: Problem, { check }: Checked): string {
  if (check.exit === 'violated')
    return `is violated by ${roughNumber(check.violation)} at ${describePoints(problem, check.violated, 2)}`;
  const verdicts = {
    feasible: 'is feasible',
    'nearly-feasible': 'is feasible to within ε',
    undecided: 'could not be decided',
  };
  return verdicts[check.exit];
}

/** Algorithm 5.1: a grid on which P[S] is bounded. */
function* boundedGrid(state: TwoPhases, cells: number): Phase<Relaxed | Outcome> {
  const { workspace, problem } = state;
  state.indices = gridIndices(problem, () => cells + 1);
  for (let round = 0; round < MAX_RAY_CUTS; round++) {
    const relaxed = workspace.relax(state.indices);
    if (relaxed.status !== 'no-lower-bound') return relaxed;
    const found = followRay(workspace, relaxed);
    if (!Array.isArray(found)) return found;
    const finer = gridSize(problem, 2 * cells + 1) <= LARGEST_GRID;
    if (finer) cells *= 2;
    if (state.add(finer ? gridIndices(problem, () => cells + 1) : found) === 0) break;
    const summary = `The discretized problem is unbounded; ${finer ? 'halved the grid’s step' : 'added indices that cut off its ray'}.`;
    yield state.step('grid', summary, relaxed.x, { phase: 1, check: null, mu: null });
  }
  return seemsUnbounded();
}

/** Proposition 3.2. Returns mu, if the point between x_disc and x_feas lowered Uf. */
function combine(state: TwoPhases, disc: Checked, feasible: Checked): number | null {
  const { bounds, request } = disc.check;
  const goal = bounds.map((bound, k) => -(SAFETY - 1) * Math.max(bound, request.epsilons[k]));
  const mu = shareTowardsAnchor(bounds, feasible.check.bounds, goal);
  return mu < 1 && state.offerBest(between(disc.x, feasible.x, mu)) ? mu : null;
}

export function* twoPhaseBranchAndBound(problem: Problem, settings: Settings): Run<BranchAndBoundDetail> {
  const state = new TwoPhases(problem, settings);
  const first = yield* boundedGrid(state, Number(settings.options.cells));
  if (!('indices' in first)) return first;

  let disc: Discretized | undefined;
  for (let k = 0, trials = 0; k < MAX_ITERATIONS && trials < MARGIN_TRIALS; k++) {
    const relaxed = disc ? state.workspace.relax(state.indices) : first; // 3.1 step 4, and 4.1 step 3(c)
    if (relaxed.status === 'infeasible') return infeasibleOutcome(state.workspace, relaxed);
    if (relaxed.status === 'no-lower-bound') return seemsUnbounded();
    const indicesBefore = state.indices;
    disc = state.discretized(relaxed); // 3.1 step 5, and 4.1 step 3(d)
    if (disc.check.exit === 'feasible') state.offerBest(disc.x);
    const mu = state.feasible ? combine(state, disc, state.feasible) : null; // 4.1 step 3(a)
    const summary = `The discretized optimum ${finding(problem, disc)}${mu === null ? '' : `; μ = ${roughNumber(mu)} gives a better feasible point`}.`;
    const phase = state.feasible ? 2 : 1;
    yield state.step(phase === 1 ? 'discretize' : mu === null ? 'solve' : 'combine', summary, disc.x, {
      phase,
      check: disc.check,
      mu,
    });
    let outcome = state.closed(disc); // 3.1 step 6, and 4.1 step 3(b)
    if (outcome) return outcome;

    // The paper stops at an x_disc that is nearly feasible. A proof needs a point that is strictly so.
    const isNear = disc.check.exit !== 'violated' || state.indices.length === indicesBefore.length;
    const hasTriedCentres = k >= MAX_CENTRES || 2 * problem.variables.count * k >= MAX_CENTRE_PROGRAMS;
    if (isNear || (phase === 1 && hasTriedCentres)) {
      const point = state.withMargin(disc);
      if (isNear) trials += point ? 1 : MARGIN_TRIALS;
      if (!point) continue;
      state.offerFeasible(point);
      yield state.step('margin', `The optimum with a small margin ${finding(problem, point)}.`, point.x, {
        phase,
        check: point.check,
        mu: null,
      });
    } else if (phase === 1) {
      const centre = centreOfBox(state.workspace, state.indices, disc.x); // 3.1 steps 1 and 2
      if (!centre) continue;
      const point = state.check(centre); // 3.1 step 3
      const next = state.offerFeasible(point) ? '; phase 2 begins' : '';
      yield state.step('centre', `The centre of the box ${finding(problem, point)}${next}.`, centre, {
        phase,
        check: point.check,
        mu: null,
      });
    }
    outcome = state.closed(disc);
    if (outcome) return outcome;
  }
  return state.settleFor(disc!);
}
