// A filter line search: a step must lower the violation or the barrier function, and never returns to where both were worse.
import { addScaled } from '../linalg/vector.ts';
import type { BarrierIterate } from './iterate.ts';
import type { Direction, BarrierSystem } from './newton.ts';

const MARGIN = 1e-5;
const ARMIJO = 1e-4;
const SHORTEST = 1e-9;
const MAX_CORRECTIONS = 3;
/** A step that fails, and would move a variable by this many times its size, is not worth shortening. */
const WILD = 100;
/** Changes this small, relative to the barrier function, are beneath what the tests can tell. */
const IMPERCEPTIBLE = 1e-11;

/** A step this short, relative to the point, is taken unjudged: its work is to move the multipliers. */
const TINY = 1e-9;

interface Pair {
  readonly violation: number;
  readonly barrier: number;
}

export class LineSearch {
  /** Whether the last step changed next to nothing. */
  wasImperceptible = false;
  private filter: Pair[] = [];
  private readonly point: BarrierIterate;
  private readonly system: BarrierSystem;
  private readonly firstViolation: number;

  constructor(point: BarrierIterate, system: BarrierSystem) {
    this.point = point;
    this.system = system;
    this.firstViolation = Math.max(1, point.violation);
  }

  /** Each mu has its own barrier function, and so its own filter. */
  forget(): void {
    this.filter = [];
  }

  /** Takes a step and returns its length: 0 if there is none, and null if it declines to shorten a wild direction. */
  step(mu: number, mayDecline: boolean): number | null {
    const { point, system } = this;
    const [origin, infeasibility] = [point.w.slice(), point.infeasibility.slice()];
    const newton = system.direction(mu, infeasibility);
    const isAcceptable = this.judge(mu, newton);
    const isTiny = origin.every((value, j) => Math.abs(newton.dw[j]) <= TINY * Math.max(1, Math.abs(value)));
    const tryStep = ({ dw, dy }: Direction, length: number, nominal = length): boolean => {
      for (let j = 0; j < dw.length; j++) point.w[j] = origin[j] + length * dw[j];
      if (!point.evaluate() || !(isAcceptable(nominal) || isTiny)) return false;
      this.wasImperceptible ||= isTiny;
      addScaled(point.y, length, dy);
      point.moveMultipliers(this.dualRoom(mu), mu);
      point.resetSlacks();
      return true;
    };

    const [longest, before] = [this.primalRoom(mu, newton.dw), point.violation];
    if (tryStep(newton, longest)) return longest;
    const isWild = (value: number, j: number): boolean =>
      j < point.n && longest * Math.abs(newton.dw[j]) > WILD * Math.max(1, Math.abs(value));
    if (mayDecline && origin.some(isWild)) {
      point.moveTo(origin);
      return null;
    }
    // The constraints may curve away from a good step. Second-order corrections bend it back.
    let target = infeasibility;
    for (let round = 0, length = longest; round < MAX_CORRECTIONS && point.violation > before; round++) {
      target = target.map((value, i) => length * value + point.infeasibility[i]);
      point.w.set(origin);
      const corrected = system.direction(mu, target);
      if (tryStep(corrected, (length = this.primalRoom(mu, corrected.dw)), longest)) return length;
    }
    point.w.set(origin);
    if (target !== infeasibility) system.direction(mu, infeasibility);
    for (let length = longest / 2; length >= SHORTEST * longest; length /= 2)
      if (tryStep(newton, length)) return length;
    point.moveTo(origin);
    return 0;
  }

  /** The test of a trial point, which adds to the filter when it passes one for its feasibility alone. */
  private judge(mu: number, { dw, dy }: Direction): (length: number) => boolean {
    const { point, filter, firstViolation } = this;
    const [violation, barrier] = [point.violation, point.barrier(mu)];
    const { columns, gradient } = point.tape.roots[0];
    let slope = columns.reduce((sum, j, k) => sum + point.scales[0] * gradient[k] * dw[j], 0);
    for (const side of point.sides)
      slope += mu * side.sign * dw[side.entry] * (side.damping - 1 / point.distance(side));
    const noise = IMPERCEPTIBLE * Math.max(Math.min(1, point.scales[0]), Math.abs(barrier));
    const price = point.y.reduce((most, y, i) => Math.max(most, Math.abs(y + dy[i])), 1);

    return (length) => {
      const trial = { violation: point.violation, barrier: point.barrier(mu) };
      if (!(trial.violation <= 1e4 * firstViolation && trial.barrier < Infinity)) return false;
      const change = Math.max(Math.abs(slope), trial.barrier - barrier, price * (trial.violation - violation));
      this.wasImperceptible = change <= noise && trial.violation <= 1e-6;
      if (this.wasImperceptible) return true;
      if (filter.some((pair) => trial.violation >= pair.violation && trial.barrier >= pair.barrier)) return false;
      const seeksDescent = slope < 0 && length * (-slope) ** 2.3 > violation ** 1.1;
      const descends = trial.barrier <= barrier + ARMIJO * length * slope + 10 * Number.EPSILON * Math.abs(barrier);
      if (seeksDescent && (descends || violation <= 1e-4 * firstViolation)) return descends;
      const corner = { violation: (1 - MARGIN) * violation, barrier: barrier - MARGIN * violation };
      if (trial.violation >= corner.violation && trial.barrier >= corner.barrier) return false;
      filter.push(corner);
      return true;
    };
  }

  private primalRoom(mu: number, dw: Float64Array): number {
    const { point } = this;
    let length = 1;
    for (const side of point.sides) {
      const approach = -side.sign * dw[side.entry];
      if (approach > 0) length = Math.min(length, (shareOfRoom(mu) * point.distance(side)) / approach);
    }
    return length;
  }

  private dualRoom(mu: number): number {
    return this.point.sides.reduce(
      (length, { z, dz }) => (dz < 0 ? Math.min(length, (shareOfRoom(mu) * z) / -dz) : length),
      1,
    );
  }
}

const shareOfRoom = (mu: number): number => 1 - Math.min(0.01, Math.max(mu, 1e-4));
