// A primal-dual point of the barrier problem: minimize f(x) - mu * (logs of distances to bounds) subject to c(x) = s.
import { asSum } from '../model/build.ts';
import { isAffine, type Expr } from '../model/expression.ts';
import { unitMagnitude } from '../model/units/magnitude.ts';
import type { SmoothProgram } from './program.ts';
import { pushedInside } from './start.ts';
import { DerivativeTape } from './tape.ts';
import { SMOOTH_TOLERANCES as TOL } from './tolerances.ts';

/** One finite bound: sign * (w[entry] - end) > 0, with its multiplier z and the step in z. */
export interface BoundSide {
  readonly entry: number;
  readonly sign: 1 | -1;
  end: number;
  /** How far `end` lies beyond the bound as typed. */
  relaxation: number;
  readonly damping: number;
  z: number;
  dz: number;
}

/** 1, or less for a row whose terms are tiny, or whose constant is: they are as small as it where the row is active. */
function rowUnit(body: Expr, steepest: number): number {
  const constant = Math.abs(asSum(body).constant);
  const ofTerms = steepest < TOL.minRowSize ? unitMagnitude(body) : 1;
  const size = Math.min(ofTerms, constant > TOL.roundedConstant * ofTerms ? constant : 1);
  return Math.min(1, size / TOL.minRowSize) || 1;
}

export class BarrierIterate {
  readonly n: number;
  readonly m: number;
  readonly tape: DerivativeTape;
  /** The variables x, then a slack for each scaled row. */
  readonly w: Float64Array;
  readonly y: Float64Array;
  readonly sides: BoundSide[] = [];
  /** Entries of w whose two bounds are one. */
  readonly isFixed: Uint8Array;
  /** For the objective, then for each row. */
  readonly scales: Float64Array;
  /** c(x) - s. */
  readonly infeasibility: Float64Array;
  /** The gradient in w of f + y'(c - s), and the Hessian in x. */
  readonly gradient: Float64Array;
  readonly hessian: Float64Array;

  /** The functions must be defined at `start`, which lies inside the bounds. Inequalities are widened by `relaxation`. */
  constructor(
    { objective, rows, lower, upper }: SmoothProgram,
    start: Float64Array,
    relaxation: number,
    readonly unit: number,
  ) {
    const [n, m] = ([this.n, this.m] = [start.length, rows.length]);
    this.tape = new DerivativeTape([objective, ...rows.map(({ body }) => body)], n);
    [this.w, this.gradient] = [new Float64Array(n + m), new Float64Array(n + m)];
    [this.y, this.infeasibility] = [new Float64Array(m), new Float64Array(m)];
    this.isFixed = new Uint8Array(n + m);
    this.hessian = new Float64Array(this.tape.hessianRows.length);
    this.w.set(start);
    this.tape.evaluate(start);
    this.tape.differentiate();
    this.scales = Float64Array.from(this.tape.roots, (_, i) => this.scaleOf(i));
    for (let j = 0; j < n; j++) this.bound(j, lower[j], upper[j]);
    rows.forEach((row, i) => {
      const scale = this.scales[i + 1];
      const margin = row.lower === row.upper || row.isHard ? 0 : relaxation * Math.min(1, scale);
      const [low, high] = [scale * row.lower - margin, scale * row.upper + margin];
      const value = scale * this.tape.roots[i + 1].value;
      this.w[n + i] = row.isHard && value > low ? value : pushedInside(value, low, high);
      this.bound(n + i, low, high, margin);
    });
    for (const { entry, sign, z } of this.sides) if (entry >= n) this.y[entry - n] -= sign * z;
    this.evaluate();
  }

  distance({ entry, sign, end }: BoundSide): number {
    return sign * (this.w[entry] - end);
  }

  /** Evaluates the functions at w. False where they are not defined. */
  evaluate(): boolean {
    const { n, m, w, tape, scales } = this;
    if (!tape.evaluate(w)) return false;
    for (let i = 0; i < m; i++) this.infeasibility[i] = scales[i + 1] * tape.roots[i + 1].value - w[n + i];
    return true;
  }

  moveTo(w: Float64Array): void {
    this.w.set(w);
    this.evaluate();
  }

  /** Slack reset: raises a one-sided row's slack to the row's value, which lowers both measures of the filter. */
  resetSlacks(): void {
    for (const { entry, sign, damping } of this.sides) {
      if (entry < this.n || damping === 0 || sign * this.infeasibility[entry - this.n] <= 0) continue;
      this.w[entry] += this.infeasibility[entry - this.n];
      this.infeasibility[entry - this.n] = 0;
    }
  }

  differentiate(): void {
    const { n, tape, gradient, y } = this;
    const weights = this.scales.map((scale, i) => (i === 0 ? scale : scale * y[i - 1]));
    tape.differentiate();
    tape.hessian(weights, this.hessian);
    gradient.fill(0);
    tape.roots.forEach((root, i) => root.columns.forEach((j, k) => (gradient[j] += weights[i] * root.gradient[k])));
    for (let i = 0; i < y.length; i++) gradient[n + i] = -y[i];
  }

  /**
   * Renews the scales that have gone stale, as that of exp(x) does on the way down from a large x. Returns the factor
   * of the objective, by which mu must grow too; null if nothing changed.
   */
  rescale(): number | null {
    const { n, w, y, scales } = this;
    const growthOf = (i: number): number => (scales[i] < 1 / TOL.rescaleRatio ? this.scaleOf(i) / scales[i] : 1);
    if (!scales.some((_, i) => growthOf(i) > TOL.rescaleRatio)) return null;
    const growth = scales.map((_, i) => Math.max(1, growthOf(i)));
    for (const side of this.sides) {
      const own = side.entry < n ? 1 : growth[side.entry - n + 1];
      side.end *= own;
      side.relaxation *= own;
      side.z *= growth[0] / own;
    }
    for (let i = 0; i < y.length; i++) {
      w[n + i] *= growth[i + 1];
      y[i] *= growth[0] / growth[i + 1];
    }
    growth.forEach((factor, i) => (scales[i] *= factor));
    this.evaluate();
    this.differentiate();
    return growth[0];
  }

  moveMultipliers(length: number, mu: number): void {
    for (const side of this.sides) {
      const central = mu / this.distance(side);
      side.z = Math.min(
        Math.max(side.z + length * side.dz, central / TOL.multiplierSafeguard),
        central * TOL.multiplierSafeguard,
      );
    }
  }

  get violation(): number {
    return this.infeasibility.reduce((sum, value) => sum + Math.abs(value), 0);
  }

  /** The error that the barrier causes, for each unit of mu. Far from zero the damping dominates. */
  get barrierWeight(): number {
    return this.sides.reduce((sum, { entry, damping }) => sum + 1 + damping * Math.abs(this.w[entry]), 1);
  }

  barrier(mu: number): number {
    let sum = 0;
    for (const side of this.sides) sum += side.damping * this.distance(side) - Math.log(this.distance(side));
    return this.scales[0] * this.tape.roots[0].value + mu * sum;
  }

  private scaleOf(i: number): number {
    const { expr, gradient, value } = this.tape.roots[i];
    const steepest = gradient.reduce((most, slope) => Math.max(most, Math.abs(slope)), 0);
    if (i > 0 && isAffine(expr))
      return 1 / (Math.max(steepest, Math.min(1, Math.abs(value) / TOL.maxAffineValue)) || 1);
    return Math.min(1 / (i === 0 ? this.unit : rowUnit(expr, steepest)), TOL.maxGradient / steepest);
  }

  private bound(entry: number, lower: number, upper: number, relaxation = 0): void {
    if (lower === upper) return void (this.isFixed[entry] = 1);
    const damping = upper - lower === Infinity ? TOL.linearDamping : 0;
    for (const sign of [1, -1] as const) {
      const end = sign > 0 ? lower : upper;
      const z = Math.min(1, 10 / Math.abs(this.w[entry] - end));
      if (Number.isFinite(end)) this.sides.push({ entry, sign, end, relaxation, damping, z, dz: 0 });
    }
  }
}
