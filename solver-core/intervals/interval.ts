// Interval arithmetic with outward rounding. A result encloses the values at all inputs where the operation is
// defined; it has NaN ends when there are none.

export interface Interval {
  readonly lo: number;
  readonly hi: number;
}

/** One step of `down` or `up` passes the neighbouring double, which covers a correctly rounded operation. */
const STEP = 2 ** -52;
/** `Math`'s transcendental functions are assumed to err by less than this, relatively: at least four last places. */
export const LIBRARY_ERROR = 2 ** -50;

// Zero stays zero: a sum that rounds to zero is exact, and products guard against underflow themselves.
export const down = (value: number, error = STEP): number =>
  value > 0 ? Math.min(value * (1 - error), Number.MAX_VALUE) : value * (1 + error);
export const up = (value: number, error = STEP): number => -down(-value, error) + 0;

export const interval = (lo: number, hi: number): Interval => ({ lo, hi });
export const point = (value: number): Interval => ({ lo: value, hi: value });
export const ZERO = point(0);
export const ONE = point(1);
export const ENTIRE = interval(-Infinity, Infinity);
export const UNDEFINED = point(NaN);

export const isDefined = (a: Interval): boolean => a.lo <= a.hi;
export const isBounded = (a: Interval): boolean => a.hi - a.lo < Infinity;
export const isZero = (a: Interval): boolean => a.lo === 0 && a.hi === 0;
export const excludesZero = (a: Interval): boolean => a.lo > 0 || a.hi < 0;
export const magnitude = (a: Interval): number => Math.max(Math.abs(a.lo), Math.abs(a.hi));
export const midpoint = (a: Interval): number => a.lo / 2 + a.hi / 2;
export const hull = (a: Interval, b: Interval): Interval => interval(Math.min(a.lo, b.lo), Math.max(a.hi, b.hi));
export const intersect = (a: Interval, b: Interval): Interval => interval(Math.max(a.lo, b.lo), Math.min(a.hi, b.hi));
export const contains = (a: Interval, b: Interval): boolean => a.lo <= b.lo && b.hi <= a.hi;
export const negate = (a: Interval): Interval => interval(-a.hi, -a.lo);

/** Results smaller than this may have lost their relative accuracy to underflow. */
export const TINY = 2 ** -1000;

/** A lower bound on a nonzero number that was computed as `value`; underflow keeps the sign, even of a zero. */
export function below(value: number, error = STEP): number {
  if (!(Math.abs(value) < TINY)) return down(value, error);
  return 1 / value > 0 ? 0 : -2 * TINY;
}

export const above = (value: number, error = STEP): number => -below(-value, error) + 0;

/** a + b rounded down, and exact when the sum is: `1 - t` must reach zero at t = 1, not pass it. */
export function sumDown(a: number, b: number): number {
  const sum = a + b;
  const part = sum - a;
  return a - (sum - part) + (b - part) >= 0 ? sum : down(sum);
}

export const sumUp = (a: number, b: number): number => -sumDown(-a, -b) + 0;

/** Whether a product with this factor can be exact: it has at most 26 significant bits. */
function isShort(value: number): boolean {
  const spread = value * 134217729;
  return spread - (spread - value) === value;
}

export function productDown(a: number, b: number): number {
  if (a === 0 || b === 0) return a !== a || b !== b ? NaN : 0;
  const result = a * b;
  const size = Math.abs(result);
  const isExact = (isShort(a) && isShort(b)) || Math.abs(a) === 1 || Math.abs(b) === 1;
  return isExact && size >= TINY && size < Infinity ? result : below(result);
}

export const productUp = (a: number, b: number): number => -productDown(-a, b) + 0;

export const add = (a: Interval, b: Interval): Interval => interval(sumDown(a.lo, b.lo), sumUp(a.hi, b.hi));
export const subtract = (a: Interval, b: Interval): Interval => interval(sumDown(a.lo, -b.hi), sumUp(a.hi, -b.lo));

export function scale(a: Interval, factor: number): Interval {
  return factor >= 0
    ? interval(productDown(a.lo, factor), productUp(a.hi, factor))
    : interval(productDown(a.hi, factor), productUp(a.lo, factor));
}

export function multiply(a: Interval, b: Interval): Interval {
  if (a.lo >= 0) {
    return interval(productDown(b.lo >= 0 ? a.lo : a.hi, b.lo), productUp(b.hi >= 0 ? a.hi : a.lo, b.hi));
  }
  if (a.hi <= 0) return negate(multiply(negate(a), b));
  return interval(
    Math.min(productDown(a.lo, b.hi), productDown(a.hi, b.lo)),
    Math.max(productUp(a.lo, b.lo), productUp(a.hi, b.hi)),
  );
}

/** Where the interval holds zero, this encloses the values at its other points. */
export function reciprocal(a: Interval): Interval {
  if (!isDefined(a) || (a.lo === 0 && a.hi === 0)) return UNDEFINED;
  if (a.lo < 0 && a.hi > 0) return ENTIRE;
  const exactly = (value: number): boolean => productDown(1 / value, value) === 1 && productUp(1 / value, value) === 1;
  return interval(
    a.hi === 0 ? -Infinity : exactly(a.hi) ? 1 / a.hi : below(1 / a.hi),
    a.lo === 0 ? Infinity : exactly(a.lo) ? 1 / a.lo : above(1 / a.lo),
  );
}

export const divide = (a: Interval, b: Interval): Interval => multiply(a, reciprocal(b));

export function absolute(a: Interval): Interval {
  if (a.lo >= 0 || !isDefined(a)) return a;
  return a.hi <= 0 ? negate(a) : interval(0, magnitude(a));
}

function naturalPower(base: number, exponent: number, times: (a: number, b: number) => number): number {
  let result = 1;
  for (let rest = exponent, square = base; rest > 0; rest = Math.floor(rest / 2)) {
    if (rest % 2 === 1) result = times(result, square);
    if (rest > 1) square = times(square, square);
  }
  return result;
}

export function power(a: Interval, exponent: number): Interval {
  if (exponent < 0) return reciprocal(power(a, -exponent));
  if (!Number.isInteger(exponent)) {
    if (!(a.hi >= 0)) return UNDEFINED;
    const lo = Math.max(a.lo, 0);
    const isFixed = (end: number): boolean => end === 0 || end === 1;
    return interval(
      isFixed(lo) ? lo : below(lo ** exponent, LIBRARY_ERROR),
      isFixed(a.hi) ? a.hi : above(a.hi ** exponent, LIBRARY_ERROR),
    );
  }
  const { lo, hi } = exponent % 2 === 0 ? absolute(a) : a;
  return interval(
    lo >= 0 ? naturalPower(lo, exponent, productDown) : -naturalPower(-lo, exponent, productUp),
    hi >= 0 ? naturalPower(hi, exponent, productUp) : -naturalPower(-hi, exponent, productDown),
  );
}

export const square = (a: Interval): Interval => power(a, 2);

/** Zero where the interval holds both signs. */
export const signOf = ({ lo, hi }: Interval): number => (lo >= 0 ? 1 : hi <= 0 ? -1 : 0);
