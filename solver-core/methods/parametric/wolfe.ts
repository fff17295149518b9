// Wolfe's simplex method for the auxiliary problem: minimize S c'x + |x|²/2 subject to Ax = b and p <= x <= q.
// It pivots in the KKT equations, and never lets a variable and the multiplier of its bound be basic together.
import { dot, maxAbs } from '../../linalg/vector.ts';
import {
  type ActiveSet,
  AT_LOWER,
  AT_UPPER,
  Basis,
  FREE,
  type Line,
  equalityResidual,
  type SingleCone,
} from './basis.ts';
import { PARAMETRIC_TOLERANCES } from './tolerances.ts';

/** A range of S with one optimal basis, on which x(S) = alpha − S beta. */
export interface BasisInterval {
  readonly from: number;
  readonly to: number;
  readonly active: ActiveSet;
  readonly alpha: Float64Array;
  readonly beta: Float64Array;
}

/** The auxiliary problem, solved at one S. */
export interface AuxiliarySolution {
  readonly S: number;
  readonly piece: BasisInterval;
  readonly x: Float64Array;
  readonly g: number;
}

/** A combination of the rows of Ax = b that no point of the box satisfies. */
export interface Conflict {
  readonly rows: Float64Array;
}

/** The next basic variable to reach its limit, and where that variable goes. */
interface Blocking {
  readonly at: number;
  readonly variable: number;
  readonly side: number;
}

const PIVOTS_PER_VARIABLE = 100;

/** Time ran out, or rounding defeated the rule against cycling. */
export class PivotLimit extends Error {}

export class Wolfe {
  pivots = 0;
  /** The bases that the long form has passed through, in order of S. */
  readonly pieces: BasisInterval[] = [];
  private readonly active: ActiveSet;
  private basis: Basis;
  private next: Blocking | null = null;

  constructor(
    private readonly cone: SingleCone,
    private readonly outOfTime: () => boolean,
  ) {
    this.active = Int8Array.from(cone.p, (lower, j) => (lower === cone.q[j] ? AT_LOWER : FREE));
    this.basis = new Basis(cone, this.active);
  }

  /** The short form solves S = 0. One artificial variable takes up every residual, and pivots drive it to zero. */
  shortForm(): Conflict | null {
    const { p, q, b } = this.cone;
    const inside = p.map((lower, j) => {
      const margin = Math.min(1, (q[j] - lower) / 2);
      return Math.min(Math.max(0, lower + margin), q[j] - margin);
    });
    const residual = equalityResidual(this.cone, b, inside);
    // The parameter is minus the artificial variable; at −1 the point `inside` solves the KKT equations.
    for (let at = -1; ;) {
      const blocking = this.ratioTest(this.basis.line(inside, residual), at, 0);
      if (!blocking) return this.dependentConflict();
      const conflict = this.pivot(blocking, inside, residual);
      // Where the feasible set is one vertex, rounding can leave the artificial variable just short of zero.
      if (conflict) return blocking.at > -PARAMETRIC_TOLERANCES.artificial ? this.dependentConflict() : conflict;
      at = blocking.at;
    }
  }

  /** The long form raises S by pivots, from the last basis that it reached, until a piece holds this S. */
  longForm(S: number): BasisInterval {
    const { pieces, cone } = this;
    const still = new Float64Array(cone.b.length);
    for (let from = pieces.at(-1)?.to ?? 0; from <= S && from < Infinity;) {
      if (this.next && this.pivot(this.next, cone.c, still)) throw new PivotLimit();
      const line = this.basis.line(cone.c, still);
      this.next = this.ratioTest(line, from, Infinity, maxAbs(cone.c));
      const to = this.next?.at ?? Infinity;
      if (to > from) {
        pieces.push({
          from,
          to,
          active: this.active.slice(),
          alpha: line.start.x,
          beta: line.rate.x.map((rate) => -rate),
        });
      }
      from = to;
    }
    return pieces.find(({ to }) => S < to) ?? pieces[pieces.length - 1];
  }

  /** Ties go to the least index, here and in `pivot`: that is the rule against cycling. */
  private ratioTest({ start, rate }: Line, from: number, until: number, costSize = 0): Blocking | null {
    const { p, q } = this.cone;
    const rateSize = Math.max(costSize, maxAbs(rate.x));
    const startSize = maxAbs(start.x) + Math.abs(from) * rateSize;
    let first: Blocking | null = null;
    for (const [variable, now] of this.active.entries()) {
      if (p[variable] === q[variable]) continue;
      const isFree = now === FREE;
      const side = isFree ? Math.sign(rate.x[variable]) : FREE;
      const limit = side === AT_UPPER ? q[variable] : p[variable];
      const room = isFree ? side * (limit - start.x[variable]) : now * start.u[variable];
      const speed = isFree ? Math.abs(rate.x[variable]) : -now * rate.u[variable];
      const noise = PARAMETRIC_TOLERANCES.ratioTest * startSize;
      if (speed <= PARAMETRIC_TOLERANCES.ratioTest * rateSize || room - until * speed >= -noise) continue;
      const at = room - from * speed <= noise ? from : room / speed;
      if (at < (first?.at ?? until)) first = { at, variable, side };
    }
    return first;
  }

  /** The blocking variable leaves the basis and its complement enters. */
  private pivot({ at, variable, side }: Blocking, costRate: Float64Array, bRate: Float64Array): Conflict | null {
    const { cone, active, basis } = this;
    if (++this.pivots > PIVOTS_PER_VARIABLE * (active.length + 1) || this.outOfTime()) throw new PivotLimit();
    if (side !== FREE) {
      const zero = new Float64Array(active.length);
      const entering = basis.solve(zero.with(variable, side), new Float64Array(cone.b.length), zero);
      // When the equalities alone fix the variable, its multiplier grows until another's falls to zero.
      if (maxAbs(entering.x) < PARAMETRIC_TOLERANCES.pivot) {
        const released = this.firstReleased(basis.line(costRate, bRate), at, entering.u);
        if (released < 0) return { rows: entering.lambda };
        active[released] = FREE;
      }
    }
    active[variable] = side;
    this.basis = new Basis(cone, active);
    return null;
  }

  private firstReleased({ start, rate }: Line, at: number, change: Float64Array): number {
    const { p, q } = this.cone;
    const noise = PARAMETRIC_TOLERANCES.ratioTest * (maxAbs(start.x) + Math.abs(at) * maxAbs(rate.x));
    let [released, least] = [-1, Infinity];
    for (const [j, side] of this.active.entries()) {
      if (p[j] === q[j] || side * change[j] > -PARAMETRIC_TOLERANCES.pivot) continue;
      const room = side * (start.u[j] + at * rate.u[j]);
      const ratio = room <= noise ? 0 : room / Math.abs(change[j]);
      if (ratio < least) [released, least] = [j, ratio];
    }
    return released;
  }

  /** The bases ignore a row that depends on others, so it may contradict them. */
  private dependentConflict(): Conflict | null {
    const { cone, basis } = this;
    const { b, columns } = cone;
    const [zero, still] = [new Float64Array(columns.length), new Float64Array(b.length)];
    const { x } = basis.line(zero, still).start;
    for (const [i, missing] of equalityResidual(cone, b, x).entries()) {
      const row = Float64Array.from(columns, (column) => column[i]);
      const size = Math.abs(b[i]) + Math.sqrt(dot(row, row) * dot(x, x));
      if (Math.abs(missing) <= PARAMETRIC_TOLERANCES.pivot * size) continue;
      return {
        rows: basis
          .solve(row, still, zero)
          .lambda.with(i, 1)
          .map((weight) => -Math.sign(missing) * weight),
      };
    }
    return null;
  }
}
