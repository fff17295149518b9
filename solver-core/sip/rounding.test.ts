import { describe, expect, test } from 'vitest';
import { evaluate } from '../model/calculus/evaluate.ts';
import { IndexSearch } from '../search/index-search.ts';
import { rowAt } from '../search/row.ts';
import { problemFrom } from '../testing/readings.ts';
import { runOf } from '../testing/runs.ts';

const highest = (data, set) => `var w; minimize o: w; c {${set}}: w >= ${data};`;
const least = (constraint, set) => `var k; minimize o: k; c {${set}}: ${constraint};`;
/** The constant c with the least relative error against a ratio that runs from a to b leaves this error. */
const relativeError = (a, b) => (b - a) / (b + a);

const MODELS = [
  [highest('if t > 0 then (t - sin(t)) / t^3 else 1/6', 't in [0, 2]'), 1 / 6],
  [highest('(1 - cos(t)) / t^2', 't in [-1, 2]'), 1 / 2],
  [highest('-t * log(t) - (1 - t) * log(1 - t)', 't in [0, 1]'), Math.LN2],
  [highest('(3 - t^2)^0.5 + asin(t^2 / 3) / 100', 't in [0, sqrt(3)]'), Math.sqrt(3)],
  [highest('if t > 1 then exp(-2 / (t - 1)) / (t - 1)', 't in [-1, 4]'), 1 / (2 * Math.E)],
  [highest('1 / cosh(1000 * t)', 't in [-1, 2]'), 1],
  ['var c; minimize o: max {t in [0, 1]} abs((sin(t) - c * t) / sin(t));', relativeError(Math.sin(1), 1)],
  ['var c; minimize o: max {t in [0.5, 2]} abs(log(t) - c * (t - 1)) / abs(log(t));', relativeError(1, 2)],
  [least('cos(t) <= 1 - t^2 / 2 + k * t^4', 't in [-2, 2]'), 1 / 24],
  [least('(1 + t)^(1/3) >= 1 + t / 3 - k * t^2', 't in [0, 3]'), 1 / 9],
  [least('log(t) >= t - 1 - k * (t - 1)^2', 't in [1, 3]'), 1 / 2],
  [least('sin(pi * t) <= k * t * (1 - t)', 't in [0, 1]'), 4],
  [least('abs(sin(t) - t) <= k * abs(t)^3', 't in [-1, 1]'), 1 / 6],
];

describe.each(['auto', 'exchange', 'regularized-exchange', 'constraint-generation', 'branch-and-bound'])(
  '%s',
  (method) => {
    test.each(MODELS)('solves %s', (model, optimum) => {
      const { result } = runOf(model, { method });
      expect(result.status).toBe('optimal');
      expect(result.objective).toBeCloseTo(optimum, 6);
      if (method === 'auto') expect(result.certified).toBe(true);
    });
  },
);

test.each([
  ['sin(s) * sin(t) / (s * t)', 1],
  ['(1 - cos(s * t)) / t^2', 1 / 2],
  ['((1 + t)^s - 1) / s', 1],
  ['sin(sqrt(s^2 + t^2)) / sqrt(s^2 + t^2)', 1],
])('the limit of %s on two axes is proved', (data, optimum) => {
  const { result } = runOf(highest(data, 's in [0, 1], t in [0, 1]'));
  expect(result).toMatchObject({ status: 'optimal', certified: true });
  expect(result.objective).toBeCloseTo(optimum, 7);
});

test('the value that an if gives at the singularity counts, where it is not the limit', () => {
  expect(runOf(highest('if t = 0 then 2 else sin(t) / t', 't in [0, 1]')).result.objective).toBeCloseTo(2, 7);
});

describe('a constraint that is divided by a common zero', () => {
  test('reports the multiplier and the violation of the constraint as typed', () => {
    const { result } = runOf(least('k * t >= t^3', 't in [0, 3]'));
    expect(result.objective).toBeCloseTo(9, 6);
    expect(result.active).toMatchObject([{ at: [3], multiplier: [expect.closeTo(1 / 3, 6)] }]);
    expect(result.feasibility).toMatchObject({ violationBound: 0, violation: 0 });
  });

  test('says so when the zero itself is active', () => {
    const { message, active } = runOf(least('log(1 + t) <= k * t', 't in [0, 3]')).result;
    expect(message).toMatch(/c vanishes at t = 0/);
    expect(active).toMatchObject([{ at: [0], multiplier: [expect.closeTo(1, 6)] }]);
  });

  test('is infeasible when its limit is', () => {
    expect(runOf('var k <= 0.166; c {t in [0, 2]}: sin(t) >= t - k * t^3;').result.status).toBe('infeasible');
  });
});

describe('where nothing cancels the noise', () => {
  test('a row admits every feasible point', () => {
    const [constraint] = problemFrom(least('sqrt(1 + t) >= 1 + t / 2 - k * t^2', 't in [0, 3]')).semiInfinite;
    for (let t = 1e-12; t < 1e-3; t *= 1.1) expect(evaluate(rowAt(constraint, [t]), [1 / 8])).toBeLessThanOrEqual(0);
  });

  test('the search sees no violation at a feasible point', () => {
    const problem = problemFrom(highest('if t > 0 then (1 - cos(t)) / max(t^2, t^3) else 0.5', 't in [0, 1]'));
    const slice = new IndexSearch(problem).slice(0, Float64Array.of(0.5));
    const values = Array.from({ length: 200 }, (_, k) => [1e-10 * 1.1 ** k]);
    expect(Math.max(...values.map((t) => evaluate(problem.semiInfinite[0].body, [0.5], t)))).toBeGreaterThan(0.01);
    expect(Math.max(...values.map(slice))).toBeLessThanOrEqual(1e-12);
  });
});
