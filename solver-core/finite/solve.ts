import { analyse } from '../convexity/analysis.ts';
import { maxAbs } from '../linalg/vector.ts';
import { InputError } from '../model/messages/diagnostic.ts';
import { evaluate } from '../model/calculus/evaluate.ts';
import type { Problem } from '../model/problem.ts';
import { type Substitution, withOneSide, withoutDefinitions } from '../smooth/definitions.ts';
import { finiteViolation } from '../verify/feasibility/violation.ts';
import { allowedGap } from '../verify/gap.ts';
import { solveConic } from './cone/solve.ts';
import { completed, type FiniteIteration, type FiniteRun, mapped } from './run.ts';
import { solveNonlinear } from './smooth/solve.ts';
import { solveBySmoothing } from './cone/smoothing-newton.ts';
import type { FiniteSettings, FiniteSolution } from './solution.ts';
import { FINITE_TOLERANCES as TOL } from './tolerances.ts';

/** How far out, in multiples of a solution, a better point is looked for. */
const PROBES = [4, 1024];

/** A small gradient far out may be the tail of an infimum that is not attained. The objective then goes on falling. */
function isRefuted(problem: Problem, { x, bound }: FiniteSolution, settings: FiniteSettings): boolean {
  if (bound === null || settings.regularization) return false;
  const below = bound - TOL.refutingGap * allowedGap(problem, bound, settings.tolerance);
  const half = maxAbs(x) / 2;
  return PROBES.some((factor) =>
    [x.map((entry) => factor * entry), x.map((entry) => (Math.abs(entry) > half ? factor * entry : entry))].some(
      (point) => evaluate(problem.objective, point) < below && finiteViolation(problem, point).violation === 0,
    ),
  );
}

/** Null where the smooth solver cannot take the problem. */
function* smoothFallback(
  problem: Problem,
  settings: FiniteSettings,
): Generator<FiniteIteration, FiniteSolution | null> {
  try {
    const smooth = yield* solveNonlinear(problem, settings);
    return isRefuted(problem, smooth, settings) ? { ...smooth, status: 'stalled', bound: null, error: 1 } : smooth;
  } catch (error) {
    if (error instanceof InputError) return null;
    throw error;
  }
}

/**
 * The auxiliary variables of powers can span more orders of magnitude than a cone solver resolves. It then stalls, or
 * takes a distant minimum for a ray. The smooth solver needs no such variables.
 */
function* solveConvex(problem: Problem, settings: FiniteSettings): FiniteRun {
  const conic = yield* solveConic(problem, settings);
  const needsCones = settings.formulation !== undefined || settings.linearSolver === 'schur';
  const isInDoubt =
    conic.status === 'no-lower-bound' || (conic.status === 'stalled' && conic.error > TOL.stallError && !needsCones);
  if (!conic.hasPowers || !isInDoubt || conic.isCollinear || settings.outOfTime?.()) return conic;
  const smooth = yield* smoothFallback(problem, settings);
  if (!smooth) return conic;
  if (conic.status === 'no-lower-bound' && smooth.status !== 'solved') return { ...conic, x: smooth.x };
  if (needsCones) return smooth.status === 'solved' ? { ...conic, status: 'stalled', ray: null } : conic;
  const isBetter = conic.status === 'stalled' && (smooth.status !== 'stalled' || smooth.error < conic.error);
  return isBetter || smooth.status === 'solved' ? smooth : conic;
}

/** The problem as typed is not convex, so a bound on the substituted one is not passed on. */
function* solveSubstituted({ problem, point, multipliers }: Substitution, settings: FiniteSettings): FiniteRun {
  const run = finiteRun(problem, { ...settings, startMultipliers: undefined });
  const solution = yield* mapped(run, (step) => ({
    ...step,
    dualObjective: null,
    snapshot: () => ({ x: point(step.snapshot().x) }),
  }));
  const { status, error, iterations, ray } = solution;
  const x = point(solution.x);
  const direction = ray && point(ray.map((entry) => TOL.rayLength * entry));
  const recovered = multipliers(x, solution.multipliers);
  return { status, x, ray: direction, bound: null, error, multipliers: recovered, iterations };
}

/** The smooth solver can stall at the kink of an equality, so these are eliminated, or else relaxed to inequalities. */
function* solveNonconic(problem: Problem, settings: FiniteSettings): FiniteRun {
  const substitution = withoutDefinitions(problem);
  const substituted = substitution && (yield* solveSubstituted(substitution, settings));
  // A conflict must be shown among the constraints as typed.
  if (substituted && substituted.status !== 'infeasible') return substituted;
  const solution = yield* solveNonlinear(problem, settings);
  const relaxation = solution.status === 'stalled' && !settings.outOfTime?.() && withOneSide(problem);
  if (!relaxation) return solution;
  const other = yield* solveSubstituted(relaxation, settings);
  return other.status === 'solved' && finiteViolation(problem, other.x).violation <= settings.tolerance
    ? other
    : solution;
}

/** Solves the problem without its semi-infinite constraints, one iteration at a time. */
export function finiteRun(problem: Problem, settings: FiniteSettings): FiniteRun {
  if (settings.subsolver === 'smoothing-newton') return solveBySmoothing(problem, settings);
  return analyse(problem).isConic ? solveConvex(problem, settings) : solveNonconic(problem, settings);
}

export const solveFinite = (problem: Problem, settings: FiniteSettings): FiniteSolution =>
  completed(finiteRun(problem, settings));
