// The zeros of a formula in one argument. One that is missed is not cancelled, so this search need not be rigorous.
import { above, below, interval, type Interval, isZero, midpoint, point } from '../../intervals/interval.ts';
import { evaluate } from '../calculus/evaluate.ts';
import type { Expr } from '../expression.ts';
import { rangeOf } from '../calculus/range.ts';
import { NONE } from '../sum-builder.ts';
import { factorsOf } from './factors.ts';
import { orderOfZero, plainSeries } from './laurent.ts';
import { MODEL_TOLERANCES } from '../tolerances.ts';

interface Zero {
  /** A point where the zero is exact, and otherwise a few units in the last place around it. */
  readonly centre: Interval;
  readonly order: number;
}

export const MAX_ORDER = 12;
/** Newton's method is tried on this many derivatives, for a multiple zero that is no round number. */
const MAX_NEWTON_ORDER = 4;
const NEWTON_STEPS = 12;
const HALVINGS = 10;
const MAX_STARTS = 64;
/** A zero is first looked for at the nearest numbers of this many digits. */
const ROUND_DIGITS = [1, 2, 3];

/** The ends of the cells on which intervals allow a zero, where the formula is smaller than at its neighbours. */
function startsOf(formula: Expr, range: Interval): number[] {
  const ends: number[] = [];
  const bisect = (lower: number, upper: number, depth: number): void => {
    const { lo, hi } = rangeOf(formula, { lower: NONE, upper: NONE, axes: [{ lower, upper }] });
    if (!(lo <= 0 && hi >= 0)) return;
    const middle = lower / 2 + upper / 2;
    if (depth === HALVINGS) ends.push(lower, upper);
    else {
      bisect(lower, middle, depth + 1);
      bisect(middle, upper, depth + 1);
    }
  };
  bisect(range.lo, range.hi, 0);
  const cell = (range.hi - range.lo) / 2 ** HALVINGS;
  const size = (u: number): number => Math.abs(evaluate(formula, NONE, [u]));
  const isLowest = (u: number): boolean =>
    !(u > range.lo && size(u - cell) <= size(u)) && !(u < range.hi && size(u + cell) < size(u));
  return [...new Set(ends)].filter(isLowest).slice(0, MAX_STARTS);
}

/** Newton's method on the derivative of order m - 1, where a zero of order m is simple. */
function newton(formula: Expr, start: number, order: number): number {
  let u = start;
  for (let step = 0; step < NEWTON_STEPS && Number.isFinite(u); step++) {
    const series = plainSeries(formula, point(u), order + 1);
    const next = u - midpoint(series[order - 1]) / (order * midpoint(series[order]));
    if (next === u) break;
    u = next;
  }
  return u;
}

function zeroAt(formula: Expr, u: number, scale: number): Zero {
  const isExact = (order: number): boolean => plainSeries(formula, point(u), order).every(isZero);
  const order = orderOfZero(formula, point(u), MAX_ORDER + 1, scale);
  if (u === 0 || (order > 0 && isExact(order))) return { centre: point(u), order };
  const centre = interval(below(u, 4 * MODEL_TOLERANCES.constantError), above(u, 4 * MODEL_TOLERANCES.constantError));
  return { centre, order: orderOfZero(formula, centre, MAX_ORDER + 1, scale) };
}

function zeroNear(formula: Expr, start: number, cell: number, scale: number): Zero | undefined {
  const best = (places: readonly number[]): Zero | undefined =>
    [...new Set(places)]
      .filter((u) => Math.abs(u - start) <= 2 * cell)
      .map((u) => zeroAt(formula, u, scale))
      .filter(({ order }) => order > 0)
      .sort((a, b) => b.order - a.order)[0];
  const round = [0, Math.round(start), ...ROUND_DIGITS.map((digits) => Number(start.toPrecision(digits)))];
  return best(round) ?? best(Array.from({ length: MAX_NEWTON_ORDER }, (_, k) => newton(formula, start, k + 1)));
}

export const overlap = (a: Interval, b: Interval): boolean => a.lo <= b.hi && b.lo <= a.hi;

/** Distinct centres at which some of the formulas vanish. */
export function zerosOf(formulas: readonly Expr[], range: Interval): Interval[] {
  const width = range.hi - range.lo;
  const centres: Interval[] = [];
  const factors = formulas.flatMap((formula) => factorsOf(formula).filter(({ exponent }) => exponent > 0));
  for (const { base } of factors) {
    for (const start of startsOf(base, range)) {
      const centre = zeroNear(base, start, width / 2 ** HALVINGS, Math.max(1, width))?.centre;
      if (centre && !centres.some((other) => overlap(other, centre))) centres.push(centre);
    }
  }
  return centres;
}
