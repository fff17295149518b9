import { maxAbs } from '../linalg/vector.ts';
import { BarrierIterate } from './iterate.ts';
import { LineSearch } from './line-search.ts';
import { measure } from './measure.ts';
import { BarrierSystem } from './newton.ts';
import type { SmoothPoint, SmoothProgram, SmoothRun, SmoothSettings } from './program.ts';
import { SMOOTH_TOLERANCES as TOL } from './tolerances.ts';

const FIRST_MU = 0.1;
const MAX_ITERATIONS = 3000;
/** Consecutive steps that are very short, or that change nothing. */
const MAX_IDLE_STEPS = 12;
/** Consecutive steps that neither halve the error or the violation, nor lower the objective. */
const MAX_SLOW_STEPS = 50;
/** Added to the Hessian in turn while the step is huge, as it is before the multipliers give any curvature. */
const DAMPINGS = [0, 1e-4, 1e-2, 1, 100];

function hasDiverged({ lower, upper }: SmoothProgram, { x, objective, primalResidual }: SmoothPoint): boolean {
  const isFar = (value: number, j: number): boolean =>
    Math.abs(value) > TOL.infinity && !Number.isFinite((value > 0 ? upper : lower)[j]);
  return objective < -TOL.infinity && primalResidual < TOL.nearlyFeasible && x.some(isFar);
}

/** Keeps the best point, and detects a lack of progress. */
class StallDetector {
  best: SmoothPoint | undefined;
  private reference: SmoothPoint | undefined;
  private count = 0;
  private idle = 0;
  private slow = 0;

  constructor(private readonly unit: number) {}

  hasStalled(point: SmoothPoint, wasIdle: boolean): boolean {
    const { best = point, reference = point } = this;
    this.idle = wasIdle && !(point.error < best.error / 2) ? this.idle + 1 : 0;
    this.best = point.error < best.error ? point : best;
    const hasFallen =
      reference.objective - point.objective > TOL.minDecrease * Math.max(this.unit, Math.abs(point.objective));
    const hasGained =
      hasFallen || point.error < reference.error / 2 || point.primalResidual < reference.primalResidual / 2;
    this.reference = hasGained ? point : reference;
    this.slow = hasGained ? 0 : this.slow + 1;
    const isAtLimit = ++this.count > MAX_ITERATIONS || !(maxAbs(point.x) < TOL.maxIterate);
    return isAtLimit || this.idle > MAX_IDLE_STEPS || this.slow > MAX_SLOW_STEPS;
  }
}

function takeStep(system: BarrierSystem, search: LineSearch, mu: number): number {
  for (const damping of DAMPINGS) {
    const length = system.factor(mu, damping) ? search.step(mu, damping !== DAMPINGS.at(-1)) : 0;
    if (length !== null) return length;
  }
  return 0;
}

/**
 * A primal-dual barrier method with a filter line search, after Waechter and Biegler. When it stalls it returns its best
 * point if that is nearly feasible, and otherwise its last.
 */
export function* barrierMethod(
  program: SmoothProgram,
  start: Float64Array,
  { tolerance, accept, isConvex, unit = 1 }: SmoothSettings,
): SmoothRun {
  const iterate = new BarrierIterate(program, start, TOL.boundRelaxation * tolerance, unit);
  const system = new BarrierSystem(iterate);
  const search = new LineSearch(iterate, system);
  const progress = new StallDetector(unit);
  const sizeOf = (objective: number): number => iterate.scales[0] * Math.max(unit, Math.abs(objective));
  // A barrier that outweighs the whole objective would carry the point out of its start's basin of attraction.
  let mu = FIRST_MU * (isConvex ? 1 : Math.min(1, sizeOf(iterate.tape.roots[0].value)));
  let [stepLength, allowance] = [0, TOL.barrierGap * tolerance];

  for (;;) {
    iterate.differentiate();
    const growth = iterate.rescale();
    if (growth !== null) {
      mu *= growth;
      search.resetFilter();
    }
    const { point, barrierError } = measure(iterate);
    yield { point, mu: mu / iterate.scales[0], stepLength, isRestoring: false };
    const isWithin = point.error <= tolerance;
    if (isWithin && (accept?.(point) ?? true)) {
      return { point, status: !isConvex && system.hasNegativeCurvature(mu) ? 'saddle' : 'solved' };
    }
    if (hasDiverged(program, point)) return { point, status: 'diverged' };

    if (isWithin) allowance /= 2;
    const minMu = (allowance * sizeOf(point.objective)) / iterate.barrierWeight;
    for (let isDue = search.wasNegligible; mu > minMu && (isDue || barrierError(mu) <= 10 * mu); isDue = false) {
      mu = Math.max(minMu, Math.min(mu / 5, Math.max(mu ** 1.5, mu / 100)));
      search.resetFilter();
    }

    const wasIdle = stepLength < TOL.shortStep || search.wasNegligible || isWithin;
    stepLength = progress.hasStalled(point, wasIdle) ? 0 : takeStep(system, search, mu);
    const { best = point } = progress;
    if (stepLength === 0) return { point: best.error < Math.sqrt(tolerance) ? best : point, status: 'stalled' };
  }
}
