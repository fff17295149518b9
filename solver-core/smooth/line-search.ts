// A filter line search: a step must lower the violation or the barrier function, and no filter entry may dominate it.
import { addScaled } from '../linalg/vector.ts';
import type { BarrierIterate } from './iterate.ts';
import type { Direction, BarrierSystem } from './newton.ts';
import { SMOOTH_TOLERANCES as TOL } from './tolerances.ts';

const MAX_CORRECTIONS = 3;

interface FilterEntry {
  readonly violation: number;
  readonly barrier: number;
}

export class LineSearch {
  /** Whether the last step changed next to nothing. */
  wasNegligible = false;
  private filter: FilterEntry[] = [];
  private readonly firstViolation: number;

  constructor(
    private readonly point: BarrierIterate,
    private readonly system: BarrierSystem,
  ) {
    this.firstViolation = Math.max(1, point.violation);
  }

  /** Each mu has its own barrier function, and so its own filter. */
  resetFilter(): void {
    this.filter = [];
  }

  /** Takes a step and returns its length: 0 if there is none, and null if it declines to shorten a huge direction. */
  step(mu: number, mayDecline: boolean): number | null {
    const { point, system } = this;
    const [origin, infeasibility] = [point.w.slice(), point.infeasibility.slice()];
    const newton = system.direction(mu, infeasibility);
    const isAcceptable = this.acceptanceTest(mu, newton);
    const isTiny = origin.every((value, j) => Math.abs(newton.dw[j]) <= TOL.tinyStep * Math.max(1, Math.abs(value)));
    const tryStep = ({ dw, dy }: Direction, length: number, nominal = length): boolean => {
      for (let j = 0; j < dw.length; j++) point.w[j] = origin[j] + length * dw[j];
      if (!point.evaluate() || !(isAcceptable(nominal) || isTiny)) return false;
      this.wasNegligible ||= isTiny;
      addScaled(point.y, length, dy);
      point.moveMultipliers(this.maxDualStep(mu), mu);
      point.resetSlacks();
      return true;
    };

    const [longest, before] = [this.maxPrimalStep(mu, newton.dw), point.violation];
    if (tryStep(newton, longest)) return longest;
    const isHuge = (value: number, j: number): boolean =>
      j < point.n && longest * Math.abs(newton.dw[j]) > TOL.hugeStep * Math.max(1, Math.abs(value));
    if (mayDecline && origin.some(isHuge)) {
      point.moveTo(origin);
      return null;
    }
    // Second-order corrections, for a good step that the constraints' curvature spoils (the Maratos effect).
    let target = infeasibility;
    for (let round = 0, length = longest; round < MAX_CORRECTIONS && point.violation > before; round++) {
      target = target.map((value, i) => length * value + point.infeasibility[i]);
      point.w.set(origin);
      const corrected = system.direction(mu, target);
      if (tryStep(corrected, (length = this.maxPrimalStep(mu, corrected.dw)), longest)) return length;
    }
    point.w.set(origin);
    if (target !== infeasibility) system.direction(mu, infeasibility);
    for (let length = longest / 2; length >= TOL.minStep * longest; length /= 2)
      if (tryStep(newton, length)) return length;
    point.moveTo(origin);
    return 0;
  }

  /** Tests trial points. One that is accepted without the Armijo condition augments the filter. */
  private acceptanceTest(mu: number, { dw, dy }: Direction): (length: number) => boolean {
    const { point, filter, firstViolation } = this;
    const [violation, barrier] = [point.violation, point.barrier(mu)];
    const { columns, gradient } = point.tape.roots[0];
    let slope = columns.reduce((sum, j, k) => sum + point.scales[0] * gradient[k] * dw[j], 0);
    for (const side of point.sides)
      slope += mu * side.sign * dw[side.entry] * (side.damping - 1 / point.distance(side));
    const noise = TOL.negligibleChange * Math.max(Math.min(1, point.scales[0]), Math.abs(barrier));
    const penalty = point.y.reduce((most, y, i) => Math.max(most, Math.abs(y + dy[i])), 1);

    return (length) => {
      const trial = { violation: point.violation, barrier: point.barrier(mu) };
      if (!(trial.violation <= TOL.maxViolation * firstViolation && trial.barrier < Infinity)) return false;
      const change = Math.max(Math.abs(slope), trial.barrier - barrier, penalty * (trial.violation - violation));
      this.wasNegligible = change <= noise && trial.violation <= TOL.nearlyFeasible;
      if (this.wasNegligible) return true;
      if (filter.some((pair) => trial.violation >= pair.violation && trial.barrier >= pair.barrier)) return false;
      const seeksDescent = slope < 0 && length * (-slope) ** 2.3 > violation ** 1.1;
      const descends = trial.barrier <= barrier + TOL.armijo * length * slope + 10 * Number.EPSILON * Math.abs(barrier);
      if (seeksDescent && (descends || violation <= TOL.switchingViolation * firstViolation)) return descends;
      const corner = { violation: (1 - TOL.filterMargin) * violation, barrier: barrier - TOL.filterMargin * violation };
      if (trial.violation >= corner.violation && trial.barrier >= corner.barrier) return false;
      filter.push(corner);
      return true;
    };
  }

  private maxPrimalStep(mu: number, dw: Float64Array): number {
    const { point } = this;
    let length = 1;
    for (const side of point.sides) {
      const approach = -side.sign * dw[side.entry];
      if (approach > 0) length = Math.min(length, (fractionToBoundary(mu) * point.distance(side)) / approach);
    }
    return length;
  }

  private maxDualStep(mu: number): number {
    const fraction = fractionToBoundary(mu);
    return this.point.sides.reduce((step, { z, dz }) => (dz < 0 ? Math.min(step, (fraction * z) / -dz) : step), 1);
  }
}

const fractionToBoundary = (mu: number): number =>
  1 - Math.min(TOL.maxBoundaryMargin, Math.max(mu, TOL.minBoundaryMargin));
