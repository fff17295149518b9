import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { FUNCTIONS, powerFunction } from '../model/calculus/functions.ts';
import { add, divide, interval, midpoint, multiply, point, power, subtract } from './interval.ts';

const SEEDED = { seed: 11, numRuns: 500 };

/** A double as an exact multiple of 2^-1074. */
function exact(value) {
  const bits = new BigUint64Array(Float64Array.of(Math.abs(value)).buffer)[0];
  const [exponent, fraction] = [bits >> 52n, bits & (2n ** 52n - 1n)];
  const size = exponent === 0n ? fraction : (fraction + 2n ** 52n) << (exponent - 1n);
  return value < 0 ? -size : size;
}
const UNIT = exact(1);
const double = fc.double({ min: -1e100, max: 1e100, noNaN: true });
const ordinary = fc.integer({ min: -1e9, max: 1e9 }).map((k) => k / 7e7);
const number = fc.oneof(double, ordinary);

/** Whether the interval holds numerator / denominator, in units of 2^-1074. */
const holds = ({ lo, hi }, numerator, denominator = 1n) =>
  (lo === -Infinity || exact(lo) * denominator <= numerator) &&
  (hi === Infinity || numerator <= exact(hi) * denominator);

describe('outward rounding, against exact integer arithmetic', () => {
  test('sums, differences and products hold the exact result, through underflow too', () => {
    const law = (a, b) =>
      holds(add(point(a), point(b)), exact(a) + exact(b)) &&
      holds(subtract(point(a), point(b)), exact(a) - exact(b)) &&
      holds(multiply(point(a), point(b)), exact(a) * exact(b), UNIT);
    fc.assert(fc.property(number, number, law), SEEDED);
  });

  test('quotients and whole powers hold the exact result', () => {
    const law = (a, b) =>
      b === 0 ||
      (holds(divide(point(a), point(Math.abs(b))), exact(a) * UNIT, exact(Math.abs(b))) &&
        holds(power(point(a), 3), exact(a) ** 3n, UNIT ** 2n));
    fc.assert(fc.property(number, ordinary, law), SEEDED);
  });

  test('an exact result is not widened, so that sqrt(1 - t) is defined up to t = 1', () => {
    expect(subtract(point(1), interval(0, 1))).toEqual(interval(0, 1));
  });
});

const TABLE = { ...FUNCTIONS, 'a^2.5': powerFunction(2.5), 'a^-3': powerFunction(-3) };
const fraction = fc.integer({ min: 0, max: 1000 }).map((k) => k / 1000);

describe.each(Object.entries(TABLE))('%s', (_, f) => {
  const within = (a) => Math.min(f.domain.hi, Math.max(f.domain.lo, a));

  test('has a range that holds every sampled value', () => {
    const law = (a, b, fractions) => {
      const [lo, hi] = [within(Math.min(a, b)), within(Math.max(a, b))];
      const range = f.range(interval(lo, hi));
      const values = [0, 1, ...fractions].map((s) => f.value(Math.min(hi, lo + s * (hi - lo))));
      return values.filter(Number.isFinite).every((value) => range.lo <= value && value <= range.hi);
    };
    fc.assert(fc.property(ordinary, ordinary, fc.array(fraction, { minLength: 8 }), law), { ...SEEDED, numRuns: 100 });
  });

  test('has derivatives and Taylor coefficients that match differences', () => {
    const [a, h] = [0.43, 1e-5];
    const slopeOf = (g) => (g(a + h) - g(a - h)) / (2 * h);
    const expectNear = (value, truth) => expect(Math.abs(value - truth)).toBeLessThan(1e-6 * (1 + Math.abs(truth)));
    expectNear(f.first(a), slopeOf(f.value));
    expectNear(f.second(a), slopeOf(f.first));
    const coefficient = (k) => (at) => midpoint(f.series(point(at), 7)[k]);
    expectNear(coefficient(0)(a), f.value(a));
    for (let k = 1; k <= 7; k++) expectNear(coefficient(k)(a), slopeOf(coefficient(k - 1)) / k);
  });
});
