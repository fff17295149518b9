import { maxAbs } from '../linalg/vector.ts';
import { BarrierIterate } from './iterate.ts';
import { LineSearch } from './line-search.ts';
import { measure } from './measure.ts';
import { BarrierSystem } from './newton.ts';
import type { SmoothPoint, SmoothProgram, SmoothRun, SmoothSettings } from './program.ts';

const FIRST_MU = 0.1;
const MAX_ITERATIONS = 3000;
/** The method gives up after this many steps in a row that are very short, or that change nothing. */
const PATIENCE = 12;
const SHORT_STEP = 1e-3;
/** It also gives up after this many steps that neither halve the error or the violation, nor lower the objective by this share. */
const [LONG_PATIENCE, SLIGHT] = [50, 1e-4];
const [FAR, TOO_FAR] = [1e15, 1e40];
/** Inequalities are widened by this share of the tolerance, which gives every feasible set an interior. */
const GIVE = 1e-3;
/** The share of the tolerance that the barrier may add to the objective in the end. */
const BARRIER_SHARE = 0.05;
/** Added to the Hessian in turn while the step is wild, as it is where the multipliers give no curvature yet. */
const DAMPINGS = [0, 1e-4, 1e-2, 1, 100];

function hasDiverged({ lower, upper }: SmoothProgram, { x, objective, primalResidual }: SmoothPoint): boolean {
  const isFar = (value: number, j: number): boolean =>
    Math.abs(value) > FAR && !Number.isFinite((value > 0 ? upper : lower)[j]);
  return objective < -FAR && primalResidual < 1e-6 && x.some(isFar);
}

/** Remembers the best point, and tells when going on is of no use. */
class Watch {
  best: SmoothPoint | undefined;
  private landmark: SmoothPoint | undefined;
  private count = 0;
  private idle = 0;
  private slow = 0;

  constructor(private readonly unit: number) {}

  isHopeless(point: SmoothPoint, wasIdle: boolean): boolean {
    const { best = point, landmark = point } = this;
    this.idle = wasIdle && !(point.error < best.error / 2) ? this.idle + 1 : 0;
    this.best = point.error < best.error ? point : best;
    const hasFallen = landmark.objective - point.objective > SLIGHT * Math.max(this.unit, Math.abs(point.objective));
    const hasGained =
      hasFallen || point.error < landmark.error / 2 || point.primalResidual < landmark.primalResidual / 2;
    this.landmark = hasGained ? point : landmark;
    this.slow = hasGained ? 0 : this.slow + 1;
    const isSpent = ++this.count > MAX_ITERATIONS || !(maxAbs(point.x) < TOO_FAR);
    return isSpent || this.idle > PATIENCE || this.slow > LONG_PATIENCE;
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
  const iterate = new BarrierIterate(program, start, GIVE * tolerance, unit);
  const system = new BarrierSystem(iterate);
  const search = new LineSearch(iterate, system);
  const watch = new Watch(unit);
  const sizeOf = (objective: number): number => iterate.scales[0] * Math.max(unit, Math.abs(objective));
  // A barrier that outweighs the whole objective would carry the point out of the valley of its start.
  let mu = FIRST_MU * (isConvex ? 1 : Math.min(1, sizeOf(iterate.tape.roots[0].value)));
  let [stepLength, allowance] = [0, BARRIER_SHARE * tolerance];

  for (;;) {
    iterate.differentiate();
    const growth = iterate.rescale();
    if (growth !== null) {
      mu *= growth;
      search.forget();
    }
    const { point, barrierError } = measure(iterate);
    yield { point, mu: mu / iterate.scales[0], stepLength, isRestoring: false };
    const isWithin = point.error <= tolerance;
    if (isWithin && (accept?.(point) ?? true)) {
      return { point, status: !isConvex && system.curvesDown(mu) ? 'saddle' : 'solved' };
    }
    if (hasDiverged(program, point)) return { point, status: 'diverged' };

    if (isWithin) allowance /= 2;
    const leastMu = (allowance * sizeOf(point.objective)) / iterate.barrierWeight;
    for (let isDue = search.wasImperceptible; mu > leastMu && (isDue || barrierError(mu) <= 10 * mu); isDue = false) {
      mu = Math.max(leastMu, Math.min(mu / 5, Math.max(mu ** 1.5, mu / 100)));
      search.forget();
    }

    const wasIdle = stepLength < SHORT_STEP || search.wasImperceptible || isWithin;
    stepLength = watch.isHopeless(point, wasIdle) ? 0 : takeStep(system, search, mu);
    const { best = point } = watch;
    if (stepLength === 0) return { point: best.error < Math.sqrt(tolerance) ? best : point, status: 'stalled' };
  }
}
