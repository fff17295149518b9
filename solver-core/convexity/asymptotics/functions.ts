// Functions of an expansion. Each gives null where the result is undefined for large s, or beyond these rules.
import {
  excludesZero,
  interval,
  type Interval,
  isBounded,
  magnitude,
  ONE,
  point,
  power as intervalPower,
  ZERO,
} from '../../intervals/interval.ts';
import {
  type ElementaryFunction,
  type FunctionName,
  FUNCTIONS,
  powerFunction,
} from '../../model/calculus/functions.ts';
import {
  atMost,
  compare,
  CONSTANT,
  DOUBLY_LOGARITHMIC,
  type Expansion,
  isPoint,
  limits,
  LOGARITHMIC,
  lowerSign,
  monomial,
  type Order,
  orderOf,
  product,
  raised,
  scaled,
  sum,
  upperSign,
  upperTerm,
} from './expansion.ts';

/** Bounds what falls faster than any power. */
const VANISHING: Order = [-1000, 0, 0];

const valueOn = (f: ElementaryFunction, a: Interval): Interval => (isPoint(a) ? point(f.value(a.lo)) : f.range(a));

/** f(c + δ) = f(c) + f'(c) δ + O(δ²), for an argument that tends to c, where f has a Taylor series. */
function nearLimit(f: ElementaryFunction, argument: Expansion): Expansion | null {
  const [first] = argument.terms;
  const limit = first && compare(first.order, CONSTANT) === 0 ? first.coefficient : ZERO;
  const change = { ...argument, terms: argument.terms.slice(limit === ZERO ? 0 : 1) };
  const [order, value] = [orderOf(change), valueOn(f, limit)];
  if (!isBounded(value) || limit.lo < f.domain.lo || limit.hi > f.domain.hi) return null;
  if (!order) return monomial(value);
  const room = Number.EPSILON * magnitude(limit) + Number.MIN_VALUE;
  const series = f.series(interval(limit.lo - room, limit.hi + room), 2);
  if (compare(order, CONSTANT) >= 0 || !series?.every(isBounded)) return null;
  const slope = isPoint(limit) ? f.first(limit.lo) : series[1];
  return sum([monomial(value), scaled(change, slope), atMost(raised(order, 2))]);
}

/** The expansion over its leading term, which tends to one. That term's coefficient must have one sign. */
function normalized({ terms: [{ coefficient, order }, ...terms], rest }: Expansion): Expansion {
  return sum([monomial(ONE), scaled({ terms, rest }, valueOn(powerFunction(-1), coefficient), raised(order, -1))]);
}

/** Where the leading coefficient may vanish, only the order of a positive power is known, and a bound on its factor. */
function roughPower(base: Expansion, exponent: number): Expansion | null {
  const order = orderOf(base);
  if (exponent < 0 || !(Number.isInteger(exponent) || lowerSign(base) >= 0)) return null;
  if (!order) return base;
  const factor = intervalPower(limits(scaled(base, 1, raised(order, -1))), exponent);
  return isBounded(factor) ? monomial(factor, raised(order, exponent)) : atMost(raised(order, exponent));
}

export function power(base: Expansion, exponent: number): Expansion | null {
  const { coefficient, order } = base.terms[0] ?? { coefficient: ZERO, order: CONSTANT };
  if (exponent === 2 && (lowerSign(base) >= 0 || upperSign(base) <= 0)) return product(base, base);
  if (!excludesZero(coefficient)) return roughPower(base, exponent);
  const f = powerFunction(exponent);
  const [factor, near] = [valueOn(f, coefficient), nearLimit(f, normalized(base))];
  return near && excludesZero(factor) && isBounded(factor) ? scaled(near, factor, raised(order, exponent)) : null;
}

function log(argument: Expansion): Expansion | null {
  if (!(argument.terms[0]?.coefficient.lo > 0)) return null;
  const [{ coefficient, order }] = argument.terms;
  const near = nearLimit(FUNCTIONS.log, normalized(argument));
  if (!near || order[2] !== 0) return null;
  const leading = [monomial(order[0], LOGARITHMIC), monomial(order[1], DOUBLY_LOGARITHMIC)];
  return sum([...leading, monomial(valueOn(FUNCTIONS.log, coefficient)), near]);
}

function exp(argument: Expansion): Expansion | null {
  const top = upperTerm(argument);
  if (top && top.coefficient.hi < 0 && compare(top.order, LOGARITHMIC) > 0) return monomial(interval(0, 1), VANISHING);
  const logarithms = [LOGARITHMIC, DOUBLY_LOGARITHMIC].map((order) =>
    argument.terms.find((term) => compare(term.order, order) === 0),
  );
  const terms = argument.terms.filter((term) => !logarithms.includes(term));
  const near = nearLimit(FUNCTIONS.exp, { ...argument, terms });
  // An exponential that underflows is not zero.
  if (!near || near.terms.length === 0) return null;
  const [a, b] = logarithms.map((term) => term?.coefficient ?? ZERO);
  // Rounding the exponents must not turn a slow growth into none.
  const order = raised([a.hi, b.hi, 0], 1);
  if ((order[0] === 0) !== (a.hi === 0) || (order[1] === 0) !== (b.hi === 0)) return null;
  return scaled(near, isPoint(a) && isPoint(b) ? ONE : interval(0, 1), order);
}

function hyperbolic(argument: Expansion, sign: number): Expansion | null {
  const [rising, falling] = [exp(argument), exp(scaled(argument, -1))];
  return rising && falling && sum([scaled(rising, 0.5), scaled(falling, sign / 2)]);
}

function abs(argument: Expansion): Expansion {
  if (lowerSign(argument) >= 0) return argument;
  if (upperSign(argument) <= 0) return scaled(argument, -1);
  const terms = argument.terms.map(({ coefficient, order }) => ({
    coefficient: interval(0, magnitude(coefficient)),
    order,
  }));
  return { ...argument, terms };
}

/** Sharper rules for some functions. Any other is expanded by its Taylor series, or else enclosed by its range. */
const RULES: Partial<Record<FunctionName, (argument: Expansion) => Expansion | null>> = {
  abs,
  sqrt: (argument) => power(argument, 0.5),
  exp,
  sinh: (argument) => hyperbolic(argument, -1),
  cosh: (argument) => hyperbolic(argument, 1),
  floor: (argument) => nearLimit(FUNCTIONS.floor, argument) ?? sum([argument, monomial(interval(-1, 0))]),
  ceil: (argument) => nearLimit(FUNCTIONS.ceil, argument) ?? sum([argument, monomial(interval(0, 1))]),
};

export function call(name: FunctionName, argument: Expansion): Expansion | null {
  const f = FUNCTIONS[name];
  if (!f.logFactor) return name in RULES ? RULES[name]!(argument) : nearLimit(f, argument);
  const natural = log(argument);
  return natural && f.logFactor !== 1 ? scaled(natural, f.logFactor) : natural;
}
