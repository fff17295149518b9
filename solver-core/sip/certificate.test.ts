import { expect, test } from 'vitest';
import { problemFrom } from '../testing/readings.ts';
import { runOf } from '../testing/runs.ts';
import { kktCertificate } from './certificate.ts';

const ABOVE_TAN = `var x {1..3}; minimize area: sum {i in 1..3} x[i] / i;
  above {t in [0, 1]}: sum {i in 1..3} x[i] * t^(i-1) >= tan(t);`;

test.each(['auto', 'regularized-exchange', 'branch-and-bound'])(
  'the multipliers that %s gives for a one-sided fit are Radau’s quadrature rule',
  (method) => {
    const { active, kkt } = runOf(ABOVE_TAN, { method }).result;
    expect(active.map(({ at, multiplier }) => [...at, ...multiplier])).toEqual([
      [expect.closeTo(1 / 3, 3), expect.closeTo(3 / 4, 3)],
      [expect.closeTo(1, 3), expect.closeTo(1 / 4, 3)],
    ]);
    expect(Math.max(kkt.stationarity, kkt.complementarity)).toBeLessThan(1e-5);
  },
);

test('a cone’s multiplier is a vector on the cone’s boundary, opposite to the constraint', () => {
  const { active } = runOf('var x; var r; minimize f: r; c {t in [-3, 3]}: norm(x - t, 4) <= r;').result;
  expect(active.map(({ at }) => at[0])).toEqual([-3, 3]);
  expect(active[0].multiplier).toEqual([0.5, -0.3, -0.4].map((value) => expect.closeTo(value, 5)));
});

const CIRCLE = problemFrom('var x; var y; var r; minimize f: r; c {t in [0, 2*pi]}: x*cos(t) + y*sin(t) + 1 <= r;');
const spread = (count, weight) =>
  Array.from({ length: count }, (_, k) => ({
    point: { constraint: 0, at: [(2 * Math.PI * k) / count] },
    multiplier: [weight],
  }));

test('a hundred active indices are thinned to n + 1 that still meet the conditions', () => {
  const { active, kkt } = kktCertificate(CIRCLE, Float64Array.of(0, 0, 1), spread(100, 0.01), null);
  expect(active.length).toBeLessThanOrEqual(4);
  expect(kkt.stationarity).toBeLessThan(1e-10);
});

test('wrong multipliers and slack constraints show in the residuals', () => {
  const { kkt } = kktCertificate(CIRCLE, Float64Array.of(0, 0, 1.1), spread(3, 0.25), null);
  expect(kkt.stationarity).toBeCloseTo(0.25, 10);
  expect(kkt.complementarity).toBeCloseTo((0.75 * 0.1) / 1.1, 10);
});

test('an index with clear slack and little weight is not listed as active', () => {
  const [tight, slack] = [0, Math.PI].map((t) => ({ constraint: 0, at: [t] }));
  const weights = [
    { point: tight, multiplier: [1] },
    { point: slack, multiplier: [1e-4] },
  ];
  expect(kktCertificate(CIRCLE, Float64Array.of(1, 0, 2), weights, null).active.map(({ at }) => at)).toEqual([[0]]);
});

test('at a kink of the objective, stationarity takes the best subgradient', () => {
  const text = 'var x; var y; minimize f: 3*abs(x) + y; c {t in [0, 1]}: y + x*t >= t;';
  expect(runOf(text).result.kkt.stationarity).toBeLessThan(1e-6);
});
