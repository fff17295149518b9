// A formula in one argument, continued across its removable singularities: by its series near each, and as it is elsewhere.
import { add, ENTIRE, interval, type Interval, isBounded, magnitude, midpoint } from '../../intervals/interval.ts';
import { multiply, subtract, sumDown, sumUp } from '../../intervals/interval.ts';
import type { Coefficients } from '../../intervals/series-arithmetic.ts';
import { HIGHEST_ORDER } from '../../intervals/series.ts';
import { evaluate } from '../calculus/evaluate.ts';
import type { Expr } from '../expression.ts';
import type { EnclosedFunction } from '../calculus/functions.ts';
import { rangeOf } from '../calculus/range.ts';
import { NONE } from '../sum-builder.ts';
import { cancelledSeries, orEntire, plainSeries, sharper } from './laurent.ts';
import { MODEL_TOLERANCES } from '../tolerances.ts';

/** A series must keep this many terms after cancelling, for a Taylor model to use it. */
const MIN_TERMS = 10;
/** The radius is halved at most this often. */
const MAX_HALVINGS = 60;

/** The Taylor polynomial at one removable singularity, with Lagrange's remainder. */
export class LocalSeries {
  private readonly middles: readonly number[];
  private readonly remainders = new Map<number, Interval>();
  private exponent = 0;

  private constructor(
    private readonly formula: Expr,
    readonly centre: Interval,
    private readonly polynomial: Coefficients,
    private readonly scale: number,
    private readonly isOneSided: boolean,
  ) {
    this.middles = polynomial.map(midpoint);
  }

  /** Null if the singularity is not shown to be removable. `width` is that of the argument's range. */
  static at(formula: Expr, centre: Interval, width: number, isOneSided = false): LocalSeries | null {
    const scale = Math.max(1, width);
    const [row] = cancelledSeries(formula, [centre], HIGHEST_ORDER, scale, isOneSided) ?? [[]];
    if (row.length < MIN_TERMS || !row.every(isBounded)) return null;
    const local = new LocalSeries(formula, centre, row.slice(0, -1), scale, isOneSided);
    const widest = Math.ceil(Math.log2(width));
    for (local.exponent = widest; local.exponent > widest - MAX_HALVINGS; local.exponent--) {
      const { radius } = local;
      const largest = Math.max(...local.middles.map((term, k) => Math.abs(term) * radius ** k));
      const rest = magnitude(local.remainder(local.exponent)) * radius ** local.middles.length;
      if (rest <= MODEL_TOLERANCES.seriesRemainder * largest) return local;
    }
    return null;
  }

  /** Within this distance of the centre, the series is accurate to rounding. */
  get radius(): number {
    return 2 ** this.exponent;
  }

  distance(u: Interval): number {
    return magnitude(subtract(u, this.centre));
  }

  value(u: number): number {
    const offset = u - midpoint(this.centre);
    return this.middles.reduceRight((sum, term) => sum * offset + term, 0);
  }

  /** The Taylor coefficients for all of u, by repeated synthetic division. */
  series(u: Interval, order: number): Interval[] {
    const offset = subtract(u, this.centre);
    const exponent = Math.max(this.exponent, Math.ceil(Math.log2(magnitude(offset))));
    const terms = [...this.polynomial, this.remainder(2 ** exponent < magnitude(offset) ? exponent + 1 : exponent)];
    if (!isBounded(terms.at(-1)!)) return Array.from({ length: order + 1 }, () => ENTIRE);
    for (let k = 0; k <= order; k++) {
      for (let j = terms.length - 2; j >= k; j--) terms[j] = add(terms[j], multiply(offset, terms[j + 1]));
    }
    return Array.from({ length: order + 1 }, (_, k) => terms[k] ?? ENTIRE);
  }

  /** The coefficient after the polynomial's, within 2^exponent of the centre. */
  private remainder(exponent: number): Interval {
    if (!this.remainders.has(exponent)) {
      const { formula, centre, scale } = this;
      const near = interval(sumDown(centre.lo, -(2 ** exponent)), sumUp(centre.hi, 2 ** exponent));
      const rows = cancelledSeries(formula, [centre, near], HIGHEST_ORDER, scale, this.isOneSided);
      this.remainders.set(exponent, orEntire(rows?.[1][this.polynomial.length] ?? ENTIRE));
    }
    return this.remainders.get(exponent)!;
  }
}

export function continuation(formula: Expr, locals: readonly LocalSeries[]): EnclosedFunction {
  const nearest = (u: Interval): LocalSeries =>
    locals.reduce((best, local) => (local.distance(u) < best.distance(u) ? local : best));
  const series = (u: Interval, order: number): Interval[] => {
    const local = nearest(u);
    const distance = local.distance(u);
    if (distance <= local.radius) return local.series(u, order);
    const plain = plainSeries(formula, u, order + 1).map(orEntire);
    // A kink has no series, but it has a range.
    if (!isBounded(plain[0]))
      plain[0] = rangeOf(formula, { lower: NONE, upper: NONE, axes: [{ lower: u.lo, upper: u.hi }] });

    return distance <= 4 * local.radius ? local.series(u, order).map((term, k) => sharper(term, plain[k])) : plain;
  };
  return {
    value(u) {
      const local = locals.find(({ centre, radius }) => Math.abs(u - centre.lo) <= radius);
      return local ? local.value(u) : evaluate(formula, NONE, [u]);
    },
    range: (u) => series(u, 0)[0],
    series,
    domain: ENTIRE,
  };
}
