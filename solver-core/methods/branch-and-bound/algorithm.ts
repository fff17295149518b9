// Le Thi, Ouanes and Vaz: Algorithm 4.1, with Algorithms 5.1 and 3.1 as its first phase.
import type { Problem, IndexPoint } from '../../model/problem.ts';
import type { Outcome, Run, Settings, Step } from '../../protocol/method.ts';
import { gridIndices, gridSize } from '../../sip/indices.ts';
import { between, fractionToSlaterPoint } from '../../sip/bounds.ts';
import { followRay, seemsUnbounded } from '../../sip/unbounded.ts';
import type { Relaxed, RelaxationSolver } from '../../sip/relaxation-solver.ts';
import { lengthOf } from '../../linalg/vector.ts';
import { scaled, variable } from '../../model/build.ts';
import { type Discretized, TwoPhases } from './state.ts';
import { type BranchAndBoundDetail, centreStep, discretizedStep, gridStep, marginStep } from './steps.ts';
import { BRANCH_AND_BOUND_TOLERANCES } from './tolerances.ts';
import type { Checked } from './feasibility-check.ts';

type Phase<Result> = Generator<Step<BranchAndBoundDetail>, Result>;

/** Algorithm 5.1 halves its step while the grid stays below this size; after that, indices are chosen to cut off rays. */
const MAX_GRID = 2000;
const MAX_RAY_CUTS = 100;
/** The least rho, from Section 5.1. */
const MIN_RADIUS = 10;
/** After this many centres that were not feasible, or this many programs, phase 1 turns to points with a margin. */
const MAX_CENTRES = 12;
const MAX_CENTRE_PROGRAMS = 200;

const hasEnded = <Other extends object>(found: Other | Outcome): found is Outcome => 'active' in found;

/** Algorithm 4.1. Each check of a point adds its violated indices to S, which is Step 3(e). */
export function* twoPhaseBranchAndBound(problem: Problem, settings: Settings): Run<BranchAndBoundDetail> {
  const state = new TwoPhases(problem, settings);
  const first = yield* boundedGrid(state, Number(settings.options.cells)); // Step 1
  if (hasEnded(first)) return first;
  let disc = yield* findFeasiblePoint(state, first); // Step 2

  while (!hasEnded(disc)) {
    const mu = combine(state, disc, state.feasible!); // Step 3(a)
    yield state.step(discretizedStep(problem, disc, 2, mu));
    const optimum = state.optimum(disc); // Step 3(b)
    if (optimum) return optimum;
    // The paper stops at an x_disc that is nearly feasible. A proof needs a point that is strictly so,
    // and finding one may close the gap.
    if (disc.isNearlyFeasible) yield* tryMargin(state, disc, 2);
    disc = state.optimum(disc) ?? state.solveDiscretized(disc); // Steps 3(c) to 3(e)
  }
  return disc;
}

/** Algorithm 3.1. Sets x_feas and returns the next x_disc, unless the run ends first. */
function* findFeasiblePoint(state: TwoPhases, first: Relaxed): Phase<Discretized | Outcome> {
  const { problem, solver } = state;
  let disc = state.checkDiscretized(first); // The x_disc that the paper takes as given
  while (!hasEnded(disc) && !state.feasible) {
    yield state.step(discretizedStep(problem, disc, 1));
    const optimum = state.optimum(disc); // Step 6, of the pass that found x_disc
    if (optimum) return optimum;

    const hasTriedCentres = state.k >= MAX_CENTRES || 2 * problem.variables.count * state.k >= MAX_CENTRE_PROGRAMS;
    if (disc.isNearlyFeasible || hasTriedCentres) yield* tryMargin(state, disc, 1);
    else {
      const centre = centreOfBox(solver, state.indices, disc.x); // Steps 1 and 2
      const point = centre && state.check(centre); // Step 3
      if (point) yield state.step(centreStep(problem, point, state.offerFeasible(point)));
    }
    disc = state.optimum(disc) ?? state.solveDiscretized(disc); // Steps 4, 5 and 7
  }
  return disc;
}

/** Algorithm 5.1: a grid on which P[S] is bounded. */
function* boundedGrid(state: TwoPhases, cells: number): Phase<Relaxed | Outcome> {
  const { solver, problem } = state;
  state.indices = gridIndices(problem, () => cells + 1);
  for (let round = 0; round < MAX_RAY_CUTS; round++) {
    const relaxed = solver.relax(state.indices);
    if (relaxed.status !== 'no-lower-bound') return relaxed;
    const found = followRay(solver, relaxed);
    if (!Array.isArray(found)) return found;
    const finer = gridSize(problem, 2 * cells + 1) <= MAX_GRID;
    if (finer) cells *= 2;
    if (state.add(finer ? gridIndices(problem, () => cells + 1) : found) === 0) break;
    yield state.step(gridStep(relaxed.x, finer));
  }
  return seemsUnbounded();
}

/**
 * Proposition 3.2, with `check.bounds` for minus the paper's LB, and aimed slightly inside so that rounding cannot push
 * the point out. Returns mu, if the point between x_disc and x_feas lowered Uf.
 */
function combine(state: TwoPhases, disc: Checked, feasible: Checked): number | null {
  const { bounds, request } = disc.check;
  const goal = bounds.map(
    (bound, k) => -(BRANCH_AND_BOUND_TOLERANCES.safety - 1) * Math.max(bound, request.epsilons[k]),
  );
  const mu = fractionToSlaterPoint(bounds, feasible.check.bounds, goal);
  return mu < 1 && state.offerBest(between(disc.x, feasible.x, mu)) ? mu : null;
}

/** Not in the paper: a candidate for x_feas from the discretized problem with a margin. */
function* tryMargin(state: TwoPhases, disc: Discretized, phase: 1 | 2): Phase<void> {
  const point = state.withMargin(disc);
  if (!point) return;
  state.offerFeasible(point);
  yield state.step(marginStep(state.problem, point, phase));
}

/**
 * Algorithm 3.1, steps 1 and 2: the centre of the smallest box around the discretized feasible set, within a radius
 * rho of `near`. Null when one of the 2n programs (7) has no solution.
 */
function centreOfBox(solver: RelaxationSolver, points: readonly IndexPoint[], near: Float64Array): Float64Array | null {
  const own = solver.problem.variables;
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
      const { status, x } = solver.relax(points, { changes, tolerance: BRANCH_AND_BOUND_TOLERANCES.centre });
      if (status === 'infeasible' || status === 'no-lower-bound' || solver.settings.outOfTime()) return null;
      centre[j] += x[j] / 2;
    }
  }
  return centre.map((value, j) => Math.min(own.upper[j], Math.max(own.lower[j], value)));
}
