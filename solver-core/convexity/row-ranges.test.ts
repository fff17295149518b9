import { describe, expect, test } from 'vitest';
import { Random } from '../model/random.ts';
import { problemFrom } from '../testing/readings.ts';
import { runOf } from '../testing/runs.ts';
import { classify } from './classify.ts';
import { RowRanges } from './row-ranges.ts';

const model = (text) => `var u; var v; var w; ${text}`;

test('a range from the rows holds the value at a point that satisfies them', () => {
  const random = new Random(3);
  const whole = () => Math.round(5 * random.uniform() - 2.5);
  let finite = 0;
  for (let trial = 0; trial < 200; trial++) {
    const point = [whole(), whole(), whole()];
    const valueOf = (a) => a.reduce((sum, entry, j) => sum + entry * point[j], 0);
    const rows = [0, 1, 2, 3, 4].map((i) => {
      const a = [whole() || 1, whole(), whole()];
      return `s.t. r${i}: ${a[0]}*u + ${a[1]}*v + ${a[2]}*w ${whole() > 0 ? '<=' : '>='} ${valueOf(a)};`;
    });
    const { linear, variables } = problemFrom(model(`minimize u; ${rows.join(' ')}`));
    const coefficients = [whole() || 1, whole() || 2, whole() || -1];
    const { lo, hi } = new RowRanges(linear, variables).of({ constant: 0, variables: [0, 1, 2], coefficients });
    expect(lo).toBeLessThanOrEqual(valueOf(coefficients) + 1e-12);
    expect(hi).toBeGreaterThanOrEqual(valueOf(coefficients) - 1e-12);
    if (lo > -Infinity || hi < Infinity) finite++;
  }
  expect(finite).toBeGreaterThan(50);
});

describe('a sign that follows from linear rows', () => {
  test.each([
    ['minimize 4/(u - v) + u; s.t. a: u - v >= 0.1; s.t. b: v >= 1;', 5],
    ['minimize -4/(v - u) + u; s.t. a: 1e-6*u >= 1e-6*v; s.t. b: v >= 1;', 5],
    ['minimize 4/(u - v) + u; s.t. a: u >= w; s.t. c: w >= v + 0.1; s.t. b: v >= 1;', 5],
    ['minimize 1/(u - v) + exp(u - 2); s.t. a: u >= v; s.t. b: v >= 1;', 2],
    ['minimize u^3 - 3*u + v; s.t. a: u >= v; s.t. b: v >= 0;', -2],
    ['maximize abs(u - v) - u^2 - v^2; s.t. a: u >= v;', 0.5],
    ['minimize u + w; s.t. a: u >= v + 0.01; s.t. b: v >= 1; s.t. c {t in [0, 4]}: t/(u - v) <= w;', 5],
  ])('makes %s convex, and every bound on the way is true', (text, value) => {
    for (const method of ['auto', 'constraint-generation']) {
      const { result, iterations } = runOf(model(text), { method });
      expect([method, result.status]).toEqual([method, 'optimal']);
      expect(result.objective).toBeCloseTo(value, 6);
      for (const { lowerBound, upperBound } of iterations) {
        expect(lowerBound ?? -Infinity).toBeLessThanOrEqual(value + 1e-6);
        expect(upperBound ?? Infinity).toBeGreaterThanOrEqual(value - 1e-6);
      }
    }
  });

  test.each(['u - v >= -1', 'u - 2*v >= 0', 'u - v + w >= 1', 'u - 1.000001*v >= 0'])('is not drawn from %s', (row) => {
    expect(classify(problemFrom(model(`minimize 1/(u - v) + u; s.t. a: ${row};`))).convex).toBe(false);
  });
});
