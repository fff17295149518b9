// Sharp bounds where a constraint f peaks along a whole curve or surface u = 0, oblique to the axes. Adding a
// nonnegative multiple of u only raises f. Polynomial division by u finds the multiple whose sum with f varies only
// along the ridge.
import { ONE, point, sumUp, ZERO } from '../../intervals/interval.ts';
import type { Box } from '../box.ts';
import { polynomialBound } from './polynomial-bound.ts';
import type { KinkSide, TaylorRun } from './taylor-run.ts';

export interface RidgeBound {
  readonly upper: number;
  /** On [-1, 1]^d. */
  readonly at: readonly number[];
}

const NO_BOUND: RidgeBound = { upper: Infinity, at: [] };

export class Ridges {
  /** Slots for u, two quotients, and what a division leaves. */
  private readonly u: number;
  private readonly first: number;
  private readonly second: number;
  private readonly rest: number;

  constructor(private readonly run: TaylorRun) {
    [this.u, this.first, this.second, this.rest] = [1, 2, 3, 4].map((offset) => run.spare + offset);
  }

  /** On one side of a kink f is smooth, and the kink's test u is not negative. So f <= f + Q u for any Q >= 0. */
  onSide(box: Box, side: KinkSide, enough: number): RidgeBound {
    const { run, u, first } = this;
    run.run(box, side);
    const plain = this.boundOf(run.tape.result, enough);
    if (plain.upper <= enough) return plain;
    run.setTest(u, side);
    const rates = run.models.polynomial(u).subarray(1, 1 + run.basis.dimension);
    const axis = rates.reduce((steepest, rate, i) => (Math.abs(rate) > Math.abs(rates[steepest]) ? i : steepest), 0);
    this.divide(run.tape.result, axis, first);
    const sharp = run.models.range(first).lo >= 0 ? this.boundOfRest(axis, enough) : NO_BOUND;
    return sharp.upper < plain.upper ? sharp : plain;
  }

  /** For the last run. With u the slope of f along its most concave axis, f <= f + Q u^2 for any Q >= 0. */
  smooth(enough: number): RidgeBound {
    const { run, u, first, second, rest } = this;
    const { models, basis, tape } = run;
    const f = models.polynomial(tape.result);
    const curvature = (axis: number): number => f[this.times(1 + axis, axis)];
    const axis = basis.exponents[0].reduce((best, _, other) => (curvature(other) < curvature(best) ? other : best), 0);
    if (!(curvature(axis) < 0)) return NO_BOUND;
    models.setConstant(u, ZERO);
    for (let k = 0; k < basis.upTo[basis.order - 1]; k++) {
      models.polynomial(u)[k] = (basis.exponents[k][axis] + 1) * f[this.times(k, axis)];
    }
    this.divide(tape.result, axis, first);
    this.divide(first, axis, second);
    if (!(models.range(second).hi <= 0)) return NO_BOUND;
    models.multiply(rest, u, second);
    models.multiply(first, u, rest);
    models.copy(rest, tape.result);
    models.addScaled(rest, first, point(-1));
    return this.boundOfRest(axis, enough);
  }

  /** The place of a monomial times a variable. */
  private times(monomial: number, axis: number): number {
    const { product, count } = this.run.basis;
    return product[monomial * count + 1 + axis];
  }

  /** Finds the quotient that eliminates one variable from `dividend + quotient * u`, and leaves that sum in `rest`. */
  private divide(dividend: number, axis: number, quotient: number): void {
    const { models, basis } = this.run;
    const [Q, rest] = [models.polynomial(quotient), models.polynomial(this.rest)];
    const rate = models.polynomial(this.u)[1 + axis];
    models.setConstant(quotient, ZERO);
    models.copy(this.rest, dividend);
    for (let pass = 0; pass < basis.order; pass++) {
      for (let k = 0; k < basis.upTo[basis.order - 1]; k++) Q[k] -= rest[this.times(k, axis)] / rate;
      models.multiply(this.rest, this.u, quotient);
      models.addScaled(this.rest, dividend, ONE);
    }
  }

  private boundOf(slot: number, enough: number): RidgeBound {
    const { models, basis } = this.run;
    const { upper, at } = polynomialBound(basis, models.polynomial(slot), enough - models.remainder[slot]);
    return { upper: sumUp(upper, models.remainder[slot]), at };
  }

  /** Its highest point is moved along the axis onto the ridge. */
  private boundOfRest(axis: number, enough: number): RidgeBound {
    const { upper, at } = this.boundOf(this.rest, enough);
    const u = this.run.models.polynomial(this.u);
    const offset = at.reduce((sum, d, i) => sum + (i === axis ? 0 : u[1 + i] * d), u[0]);
    return { upper, at: at.with(axis, Math.max(-1, Math.min(1, -offset / u[1 + axis]))) };
  }
}
