// Solves a problem by the smooth solver, from several starts if need be.
import { analyse } from '../../convexity/analysis.ts';
import type { Problem } from '../../model/problem.ts';
import { type Smoothed, smoothed } from '../../smooth/from-problem.ts';
import type { SmoothIteration, SmoothPoint, SmoothProgram, SmoothRun } from '../../smooth/program.ts';
import { enterDomain, solveSmooth } from '../../smooth/solve.ts';
import { functionsOf, inside, isDefinedAt } from '../../smooth/start.ts';
import { boundOf } from '../../verify/duality/conic-dual.ts';
import { allowedError } from '../../verify/duality/duality.ts';
import { testKinks } from '../../verify/local/local.ts';
import { smoothEstimate } from '../../verify/duality/smooth-dual.ts';
import { isInConvexRegion } from '../../verify/duality/tangent.ts';
import { impossibleConstraint, solveConicPart } from '../conflict.ts';
import { objectiveUnit, allowedGap } from '../../verify/gap.ts';
import { meetsTarget, typedError, type DualQuality } from '../error.ts';
import type { FiniteIteration, FiniteRun } from '../run.ts';
import { multipliersOf } from '../multipliers/from-smooth.ts';
import { firstPoint, noStart, plainStart } from './start.ts';
import type { FiniteSettings, FiniteSolution } from '../solution.ts';
import { FINITE_TOLERANCES as TOL } from '../tolerances.ts';

const MAX_KINK_RESTARTS = 5;

function iterationOf(problem: Problem, { point, mu, stepLength, isRestoring }: SmoothIteration): FiniteIteration {
  return {
    phase: isRestoring ? 'restore' : stepLength === 0 ? 'start' : 'step',
    primalObjective: point.objective,
    dualObjective: analyse(problem).isConvex && isInConvexRegion(problem, point.x) ? point.lagrangian : null,
    primalResidual: point.primalResidual,
    dualResidual: point.dualResidual,
    mu,
    stepLength,
    linearSolver: 'ldl',
    snapshot: () => ({ x: point.x.slice(0, problem.variables.count), smooth: { ...point, problem } }),
  };
}

function* solveFrom(problem: Problem, smooth: Smoothed, start: Float64Array, settings: FiniteSettings): FiniteRun {
  const { tolerance, regularization, outOfTime } = settings;
  const { isConvex, constraints } = analyse(problem);
  const unit = regularization ? 1 : objectiveUnit(problem);
  const own = ({ x }: SmoothPoint): Float64Array => x.slice(0, problem.variables.count);
  const quality = (point: SmoothPoint): DualQuality => ({ ...point, dualObjective: point.lagrangian });

  /** The verifier's bound from a point, and the least tolerance at which the point passes with it. */
  function assess(point: SmoothPoint): Pick<FiniteSolution, 'bound' | 'error'> {
    const error = typedError(problem, own(point), quality(point), regularization);
    if (!isConvex || regularization) return { bound: null, error };
    const allowed = allowedError(problem, point.lagrangian, tolerance);
    const estimate = smoothEstimate({ ...point, problem }, true, allowed);
    const bound = boundOf(estimate, allowed);
    const ofEstimate =
      (bound === null ? 2 * allowed : estimate!.residualError) / allowedGap(problem, point.objective, 1);
    return { bound, error: Math.max(error, ofEstimate) };
  }

  function* solve(): SmoothRun {
    const defined = yield* enterDomain(smooth.typed, start);
    if (!defined) throw noStart(smooth.typed, start);
    const accept = (point: SmoothPoint): boolean =>
      meetsTarget(problem, own(point), quality(point), settings) && assess(point).error <= tolerance;
    return yield* solveSmooth(smooth.program, smooth.extend(defined), { tolerance, accept, isConvex, unit });
  }

  const run = solve();
  let [next, iterations] = [run.next(), 0];
  for (; !next.done; next = run.next(), iterations++) {
    yield iterationOf(problem, next.value);
    if (outOfTime?.()) break;
  }

  const { point } = next.value;
  const ending = next.done ? next.value.status : 'stalled';
  const stoppedInRestoration = !next.done && next.value.isRestoring;
  const rowMultipliers = stoppedInRestoration ? new Float64Array(smooth.typed.rows.length) : point.rowMultipliers;
  const multipliers = multipliersOf(problem, { ...point, rowMultipliers });
  const dual = { ...point, rowMultipliers, problem };
  const common = { x: own(point), ray: null, bound: null, error: Infinity, multipliers, iterations, smooth: dual };
  if (ending === 'diverged') return { ...common, status: 'no-lower-bound' };
  if (ending === 'infeasible' || stoppedInRestoration) {
    // A local minimum of the violation is a proof only where the constraints are convex.
    const isProof = !stoppedInRestoration && smooth.keepsConvexity && constraints.every((form) => form.isConvex);
    return { ...common, status: isProof ? 'infeasible' : 'stalled' };
  }
  const { bound, error } = assess(point);
  return { ...common, status: error <= tolerance ? 'solved' : 'stalled', bound, error };
}

const hasInconsistentBounds = ({ lower, upper, rows }: SmoothProgram): boolean =>
  lower.some((end, j) => end > upper[j]) || rows.some((row) => row.lower > row.upper);

/** Restarts from a KKT point at a kink for as long as an adjacent smooth piece has a descent direction. */
function* solvePastKinks(problem: Problem, smooth: Smoothed, start: Float64Array, settings: FiniteSettings): FiniteRun {
  const { tolerance, regularization, outOfTime } = settings;
  let solution = yield* solveFrom(problem, smooth, start, settings);
  if (analyse(problem).isConvex) return solution;
  const tested = regularization ? { ...problem, objective: smooth.typed.objective } : problem;
  for (let restarts = 0; solution.status === 'solved' && restarts < MAX_KINK_RESTARTS; restarts++) {
    const test = testKinks(tested, solution.x, tolerance, outOfTime);
    if (test.kind !== 'descent') break;
    solution = yield* solveFrom(problem, smooth, inside(smooth.typed, test.better, TOL.warmStartPush), settings);
  }
  return solution;
}

export function* solveNonlinear(problem: Problem, settings: FiniteSettings): FiniteRun {
  const smooth = smoothed(problem, settings.regularization);
  const { typed } = smooth;
  if (hasInconsistentBounds(typed)) {
    const crossing = yield* solveConicPart(problem, settings);
    return crossing.status === 'infeasible'
      ? crossing
      : { ...crossing, status: 'stalled', bound: null, error: Infinity };
  }
  const isSettled = ({ status, error }: FiniteSolution): boolean =>
    status !== 'stalled' || error <= Math.sqrt(settings.tolerance) || settings.outOfTime?.() === true;
  // Where convexity rests on the linear rows, the start must lie inside them.
  const onRows = analyse(problem).restsOnRows ? yield* solveConicPart(problem, settings) : null;
  if (onRows?.status === 'infeasible') return onRows;
  const first = onRows ? inside(typed, onRows.x, TOL.warmStartPush) : firstPoint(problem, typed, settings.start);
  let best = yield* solvePastKinks(problem, smooth, first, settings);
  if (isSettled(best)) return best;

  const certificate = impossibleConstraint(problem);
  if (certificate) return { ...best, status: 'infeasible', multipliers: certificate, smooth: undefined };
  const conicPart = onRows ?? (yield* solveConicPart(problem, settings));
  if (conicPart.status === 'infeasible') return conicPart;
  for (const start of [inside(typed, conicPart.x), plainStart(typed, 1), plainStart(typed, -1)]) {
    if (!isDefinedAt(functionsOf(typed), start)) continue;
    const other = yield* solvePastKinks(problem, smooth, start, settings);
    if (other.status !== 'stalled' || other.error < best.error / 2) best = other;
    if (isSettled(best) || analyse(problem).isConvex) break;
  }
  return best;
}
