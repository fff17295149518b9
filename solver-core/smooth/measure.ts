// How far an iterate is from a solution, in the program's own units.
import type { BarrierIterate } from './iterate.ts';
import type { SmoothPoint } from './program.ts';
import { SMOOTH_TOLERANCES as TOL } from './tolerances.ts';

export interface Measurement {
  readonly point: SmoothPoint;
  /** How far the iterate is from solving the barrier problem for this mu. */
  readonly barrierError: (mu: number) => number;
}

/** For each variable, the curvature that it meets when it moves alone: the Lagrangian's, and that of the barrier. */
function curvatures(iterate: BarrierIterate): Float64Array {
  const { n, tape, scales, sides, isFixed, hessian } = iterate;
  const diagonal = Float64Array.from(isFixed, (fixed) => (fixed ? Infinity : 0));
  for (const side of sides) diagonal[side.entry] += side.z / iterate.distance(side);
  tape.roots.forEach(({ columns, gradient }, i) => {
    if (i > 0) columns.forEach((j, k) => (diagonal[j] += diagonal[n + i - 1] * (scales[i] * gradient[k]) ** 2 || 0));
  });
  return diagonal.subarray(0, n).map((barrier, j) => barrier + hessian[j]);
}

/**
 * Far along a flat valley, rounding x changes the gradient across the valley by more than the gradient along it.
 * The derivative in the direction of x is free of that noise, so it shows whether descent is still possible.
 */
function hasRadialSlope(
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
    noise += TOL.rounding * Math.abs(change[j] * w[j]);
  }
  return Math.abs(slope) > noise + TOL.maxRounding * size;
}

export function measure(iterate: BarrierIterate): Measurement {
  const { n, w, y, tape, scales, sides, isFixed, infeasibility } = iterate;
  const objective = tape.roots[0].value;
  const size = scales[0] * Math.max(iterate.unit, Math.abs(objective));
  const bounds = iterate.gradient.map((slope, j) => (isFixed[j] ? -slope : 0));
  const nearest = new Float64Array(w.length).fill(Infinity);
  let [products, relaxationGap, least, most] = [0, 0, Infinity, 0];
  for (const side of sides) {
    const product = side.z * iterate.distance(side);
    relaxationGap += side.z * side.relaxation;
    bounds[side.entry] -= side.sign * side.z;
    nearest[side.entry] = Math.min(nearest[side.entry], iterate.distance(side));
    [products, least, most] = [products + product, Math.min(least, product), Math.max(most, product)];
  }

  // Residuals are reduced by the rounding error of their terms, and by the effect of rounding x.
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
  const lastDigit = hasRadialSlope(iterate, bounds, size) ? 0 : TOL.rounding;
  let [steepest, dualResidual] = [0, 0];
  for (let j = 0; j < w.length; j++) {
    const slope = iterate.gradient[j] + bounds[j];
    const [rounding, limit] = [TOL.rounding * noise[j], (TOL.maxRounding * size) / Math.max(1, Math.abs(w[j]))];
    const discount = Math.min(rounding, 2 * limit - rounding);
    const residual = Math.abs(slope) - discount - (j < n ? lastDigit * Math.abs(iterate.hessian[j] * w[j]) : 0);
    steepest = Math.max(steepest, residual);
    // Near a bound, its multiplier absorbs the residual and the gap grows instead. sqrt(x) at 0 needs this.
    if (j < n && Math.abs(slope) < Math.abs(bounds[j]) && nearest[j] < TOL.activeDistance) {
      bounds[j] -= slope;
      products += Math.abs(slope) * nearest[j];
      continue;
    }
    // Weighted by the distance that x may still move, or -log(x) far out and exp(x/1e9) - x/1e8 at 0 would pass.
    const newtonStep = curvature[j] > 0 ? Math.min(TOL.infinity, residual / curvature[j]) : 0;
    dualResidual = Math.max(dualResidual, (residual * Math.max(1, Math.abs(w[j]), newtonStep)) / size);
  }

  // The gap is that of the problem as typed. Where no point is strictly feasible, relaxing the rows can change it much.
  const gap = products - shift - relaxationGap;
  const gapError = Math.max(Math.abs(gap), products + Math.abs(shift) - 2 * relaxationGap) / size;
  const point = {
    x: w.slice(0, n),
    rowMultipliers: y.map((_, i) => (bounds[n + i] * scales[i + 1]) / scales[0]),
    boundMultipliers: bounds.subarray(0, n).map((z) => z / scales[0]),
    objective,
    lagrangian: objective - gap / scales[0],
    primalResidual,
    dualResidual,
    error: Math.max(primalResidual, dualResidual, gapError),
  };
  const weight = Math.max(1, y.reduce((sum, value) => sum + Math.abs(value), 0) / (100 * w.length));
  const barrierError = (mu: number): number =>
    Math.max(primalResidual, Math.max(steepest, most - mu, mu - least) / weight);
  return { point, barrierError };
}
