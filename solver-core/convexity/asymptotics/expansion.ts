// Asymptotic expansions in s as it grows without end: a few leading terms, and the order of what is left out.
// A coefficient is a bounded interval, so that one expansion holds uniformly over a box of indices.
import { interval, type Interval, isBounded, isZero, multiply, point, TINY, up } from '../../intervals/interval.ts';
import { CONVEXITY_TOLERANCES } from '../tolerances.ts';

/** The exponents of s, log s and log log s. */
export type Order = readonly [number, number, number];

export interface AsymptoticTerm {
  readonly coefficient: Interval;
  readonly order: Order;
}

export interface Expansion {
  /** From the highest order down. All are higher than `rest`. */
  readonly terms: readonly AsymptoticTerm[];
  /** What is left out is at most a multiple of this; null if nothing is. */
  readonly rest: Order | null;
}

export const CONSTANT: Order = [0, 0, 0];
export const LINEAR: Order = [1, 0, 0];
export const LOGARITHMIC: Order = [0, 1, 0];
export const DOUBLY_LOGARITHMIC: Order = [0, 0, 1];

const MAX_TERMS = 8;
/** Exponents are rounded to fractions with this denominator, so that three thirds are one. */
const EXPONENT_DENOMINATOR = 840 * 2 ** 30;
/** A finite lower bound, for large s, on whatever tends to infinity. */
const LARGE = 1e100;

export const compare = (a: Order, b: Order): number => a[0] - b[0] || a[1] - b[1] || a[2] - b[2];

const combined = (a: Order, factor: number, b: Order): Order => {
  const exponent = (k: number): number =>
    Math.round((a[k] + factor * b[k]) * EXPONENT_DENOMINATOR) / EXPONENT_DENOMINATOR + 0;
  return [exponent(0), exponent(1), exponent(2)];
};

export const raised = (order: Order, exponent: number): Order => combined(CONSTANT, exponent, order);

export const isPoint = ({ lo, hi }: Interval): boolean => lo === hi;
const asInterval = (value: number | Interval): Interval => (typeof value === 'number' ? point(value) : value);

/** A product of point intervals is a point, unless it underflows. */
function times(a: Interval, b: Interval): Interval {
  const value = a.lo * b.lo;
  return isPoint(a) && isPoint(b) && Math.abs(value) >= TINY ? point(value) : multiply(a, b);
}

export function monomial(value: number | Interval, order = CONSTANT): Expansion {
  const coefficient = asInterval(value);
  return { terms: isZero(coefficient) ? [] : [{ coefficient, order }], rest: null };
}

export const atMost = (rest: Order | null): Expansion => ({ terms: [], rest });

/** The order that bounds the whole; null for zero. */
export const orderOf = ({ terms, rest }: Expansion): Order | null => terms[0]?.order ?? rest;

export function sum(
  parts: readonly Expansion[],
  cancelled: number = CONVEXITY_TOLERANCES.asymptoticCancellation,
): Expansion {
  let rest: Order | null = null;
  for (const part of parts) if (part.rest && (!rest || compare(part.rest, rest) > 0)) rest = part.rest;
  const all = parts.flatMap(({ terms }) => terms).sort((a, b) => compare(b.order, a.order));
  const terms: AsymptoticTerm[] = [];
  for (let k = 0; k < all.length && (!rest || compare(all[k].order, rest) > 0);) {
    const { order } = all[k];
    if (terms.length === MAX_TERMS) return { terms, rest: order };
    let [lo, hi, loSize, hiSize] = [0, 0, 0, 0];
    for (; k < all.length && compare(all[k].order, order) === 0; k++) {
      const { coefficient } = all[k];
      lo += coefficient.lo;
      hi += coefficient.hi;
      loSize += Math.abs(coefficient.lo);
      hiSize += Math.abs(coefficient.hi);
    }
    if (!(loSize + hiSize < Infinity)) return { terms, rest: order };
    const coefficient = interval(
      Math.abs(lo) > cancelled * loSize ? lo : 0,
      Math.abs(hi) > cancelled * hiSize ? hi : 0,
    );
    if (!isZero(coefficient)) terms.push({ coefficient, order });
  }
  return { terms, rest };
}

/** The expansion times one term. */
export function scaled({ terms, rest }: Expansion, value: number | Interval, order = CONSTANT): Expansion {
  const factor = asInterval(value);
  if (isZero(factor)) return monomial(0);
  const shifted = (own: Order): Order => (order === CONSTANT ? own : combined(own, 1, order));
  const products = terms.map((term) => ({ coefficient: times(factor, term.coefficient), order: shifted(term.order) }));
  const overflow = products.findIndex(({ coefficient }) => !isBounded(coefficient));
  if (overflow >= 0) return { terms: products.slice(0, overflow), rest: products[overflow].order };
  return { terms: products, rest: rest && shifted(rest) };
}

export function product(a: Expansion, b: Expansion): Expansion {
  const rest = a.rest && scaled(atMost(orderOf(b)), 1, a.rest);
  return sum([...a.terms.map(({ coefficient, order }) => scaled(b, coefficient, order)), rest ?? monomial(0)]);
}

export const difference = (a: Expansion, b: Expansion): Expansion => sum([a, scaled(b, -1)]);

/** The term that leads the upper bound. */
export const upperTerm = ({ terms }: Expansion): AsymptoticTerm | undefined =>
  terms.find((term) => term.coefficient.hi !== 0);

/** The sign of the upper bound for all large s; NaN where it is lost in what was left out. */
export const upperSign = (a: Expansion): number => Math.sign(upperTerm(a)?.coefficient.hi ?? (a.rest ? NaN : 0));
export const lowerSign = (a: Expansion): number => -upperSign(scaled(a, -1)) + 0;

/** Whether it tends to minus infinity. */
export function fallsWithoutEnd(a: Expansion): boolean {
  const term = upperTerm(a);
  return term !== undefined && term.coefficient.hi < 0 && compare(term.order, CONSTANT) > 0;
}

function upperLimit(a: Expansion): number {
  if (fallsWithoutEnd(a)) return -LARGE;
  const first = upperTerm(a);
  const order = first?.order ?? a.rest;
  if (order && (compare(order, CONSTANT) > 0 || (!first && compare(order, CONSTANT) === 0))) return Infinity;
  const limit = first && compare(first.order, CONSTANT) === 0 ? first.coefficient.hi : 0;
  const tail = { ...a, terms: a.terms.filter((term) => compare(term.order, CONSTANT) < 0) };
  return upperSign(tail) <= 0 ? limit : up(limit) + TINY;
}

/** Encloses the values for all large s. */
export const limits = (a: Expansion): Interval => interval(-upperLimit(scaled(a, -1)) + 0, upperLimit(a));

/** An enclosure of max(a, 0). */
export function positivePart(a: Expansion): Expansion {
  if (lowerSign(a) >= 0) return a;
  if (upperSign(a) <= 0) return monomial(0);
  const rising = a.terms.filter(({ coefficient }) => coefficient.hi > 0);
  return { ...a, terms: rising.map(({ coefficient, order }) => ({ coefficient: interval(0, coefficient.hi), order })) };
}
