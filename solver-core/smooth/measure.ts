// How far an iterate is from a solution, in the program's own units.
import type { BarrierIterate } from './iterate.ts';
import type { SmoothPoint } from './program.ts';

const NEAR = 1e-6;
const ROUNDING = 10 * Number.EPSILON;
/** Multipliers that run away hide real slopes in their rounding, which past this share of the objective is an error. */
const MAX_FORGIVEN = 1e-6;
/** No variable is taken to have farther than this to go on account of its curvature. */
const FARTHEST = 1e15;

export interface Measurement {
  readonly point: SmoothPoint;
  /** How far the iterate is from solving the barrier problem for this mu. */
  readonly barrierError: (mu: number) => number;
}

/** For each variable, the curvature that it meets when it moves alone: the Lagrangian's, and that of the barrier. */
function curvatures(iterate: BarrierIterate): Float64Array {
  const { n, tape, scales, sides, isFixed, hessian } = iterate;
  const stiffness = Float64Array.from(isFixed, (fixed) => (fixed ? Infinity : 0));
  for (const side of sides) stiffness[side.entry] += side.z / iterate.distance(side);
  tape.roots.forEach(({ columns, gradient }, i) => {
    if (i > 0) columns.forEach((j, k) => (stiffness[j] += stiffness[n + i - 1] * (scales[i] * gradient[k]) ** 2 || 0));
  });
  return stiffness.subarray(0, n).map((barrier, j) => barrier + hessian[j]);
}

/**
 * Far along a level valley, the last digit of x moves the slope across the valley by more than the whole slope along it.
 * The slope in the direction of x itself is spared that noise, so it shows whether the way goes on.
 */
function slopesOutwards(
  { n, w, tape, gradient, hessian }: BarrierIterate,
  bounds: Float64Array,
  size: number,
): boolean {
  const change = new Float64Array(n);
  hessian.forEach((entry, k) => {
    const [i, j] = [tape.hessianRows[k], tape.hessianColumns[k]];
    change[i] += entry * w[j];
    if (i !== j) change[j] += entry * w[i];
  });
  let [slope, noise] = [0, 0];
  for (let j = 0; j < n; j++) {
    slope += (gradient[j] + bounds[j]) * w[j];
    noise += ROUNDING * Math.abs(change[j] * w[j]);
  }
  return Math.abs(slope) > noise + MAX_FORGIVEN * size;
}

export function measure(iterate: BarrierIterate): Measurement {
  const { n, w, y, tape, scales, sides, isFixed, infeasibility } = iterate;
  const objective = tape.roots[0].value;
  const size = scales[0] * Math.max(iterate.unit, Math.abs(objective));
  const bounds = iterate.gradient.map((slope, j) => (isFixed[j] ? -slope : 0));
  const nearest = new Float64Array(w.length).fill(Infinity);
  let [products, given, least, most] = [0, 0, Infinity, 0];
  for (const side of sides) {
    const product = side.z * iterate.distance(side);
    given += side.z * side.give;
    bounds[side.entry] -= side.sign * side.z;
    nearest[side.entry] = Math.min(nearest[side.entry], iterate.distance(side));
    [products, least, most] = [products + product, Math.min(least, product), Math.max(most, product)];
  }

  // A residual is forgiven the rounding in its terms, and what the last digit of x does to it.
  const noise = bounds.map(Math.abs);
  let [primalResidual, shift] = [0, 0];
  tape.roots.forEach(({ columns, gradient }, i) => {
    let terms = 0;
    columns.forEach((j, k) => {
      noise[j] += Math.abs(scales[i] * (i === 0 ? 1 : y[i - 1]) * gradient[k]);
      terms += Math.abs(gradient[k] * w[j]);
    });
    if (i === 0) return;
    primalResidual = Math.max(primalResidual, Math.abs(infeasibility[i - 1]) / Math.max(1, scales[i] * terms));
    shift += y[i - 1] * infeasibility[i - 1];
  });
  const curvature = curvatures(iterate);
  const lastDigit = slopesOutwards(iterate, bounds, size) ? 0 : ROUNDING;
  let [steepest, dualResidual] = [0, 0];
  for (let j = 0; j < w.length; j++) {
    const slope = iterate.gradient[j] + bounds[j];
    const [rounding, limit] = [ROUNDING * noise[j], (MAX_FORGIVEN * size) / Math.max(1, Math.abs(w[j]))];
    const forgiven = Math.min(rounding, 2 * limit - rounding);
    const residual = Math.abs(slope) - forgiven - (j < n ? lastDigit * Math.abs(iterate.hessian[j] * w[j]) : 0);
    steepest = Math.max(steepest, residual);
    // Near a bound its multiplier can take up the residual, and the gap pays. A root has no slope there to match.
    if (j < n && Math.abs(slope) < Math.abs(bounds[j]) && nearest[j] < NEAR) {
      bounds[j] -= slope;
      products += Math.abs(slope) * nearest[j];
      continue;
    }
    // Far out, a gentle slope still has much to give: -log(x) is never stationary. Nor is exp(x/1e9) - x/1e8 at 0.
    const newtonStep = curvature[j] > 0 ? Math.min(FARTHEST, residual / curvature[j]) : 0;
    dualResidual = Math.max(dualResidual, (residual * Math.max(1, Math.abs(w[j]), newtonStep)) / size);
  }

  // The gap is that of the problem as typed. Where no point is strictly feasible, the give can be worth much.
  const gap = products - shift - given;
  const point = {
    x: w.slice(0, n),
    rowMultipliers: y.map((_, i) => (bounds[n + i] * scales[i + 1]) / scales[0]),
    boundMultipliers: bounds.subarray(0, n).map((z) => z / scales[0]),
    objective,
    lagrangian: objective - gap / scales[0],
    primalResidual,
    dualResidual,
    error: Math.max(
      primalResidual,
      dualResidual,
      Math.abs(gap) / size,
      (products + Math.abs(shift) - 2 * given) / size,
    ),
  };
  const weight = Math.max(1, y.reduce((sum, value) => sum + Math.abs(value), 0) / (100 * w.length));
  const barrierError = (mu: number): number =>
    Math.max(primalResidual, Math.max(steepest, most - mu, mu - least) / weight);
  return { point, barrierError };
}
