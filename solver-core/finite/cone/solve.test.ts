import { describe, expect, test } from 'vitest';
import { runOf } from '../../testing/runs.ts';

const NORMS = {
  squares: (sum: string, misfit: string) => `minimize f: sum ${sum} (${misfit})^2;`,
  'squares in a constraint': (sum: string, misfit: string) =>
    `var e; minimize f: e; s.t. fit: sum ${sum} (${misfit})^2 <= e;`,
  'fourth powers': (sum: string, misfit: string) => `minimize f: sum ${sum} (${misfit})^4;`,
  'absolute values': (sum: string, misfit: string) => `minimize f: sum ${sum} abs(${misfit});`,
  'the largest misfit': (sum: string, misfit: string) => `minimize f: max ${sum} abs(${misfit});`,
};

// Shifting the abscissa changes a polynomial's coefficients, and not how well it can fit.
describe.each(Object.entries(NORMS))('a fit by %s', (_, norm) => {
  const fit = (degree: number, abscissa: string) =>
    runOf(
      `var c {0..${degree}};` +
        norm('{i in 1..30}', `sum {k in 0..${degree}} c[k] * (${abscissa})^k - sin(i / 5) + cos(7 * i) / 20`),
    ).result;

  test.each([
    [2, 1990],
    [3, 500],
    [2, 45000],
    [1, 1.7e9],
  ])('of degree %d is as good from %d on as around zero', (degree, offset) => {
    const { status, objective } = fit(degree, `${offset} + i`);
    expect(status).toBe('optimal');
    expect(objective! / fit(degree, 'i / 15 - 1').objective!).toBeCloseTo(1, 6);
  });

  test('beyond the digits of doubles claims nothing false', () => {
    const { status, lowerBound } = fit(3, '2460000 + i');
    expect(status).toBe('inaccurate');
    expect(lowerBound ?? -Infinity).toBeLessThanOrEqual(fit(3, 'i / 15 - 1').objective!);
  });
});

test('a minimax cubic in the calendar year has the error of Chebyshev’s polynomial', () => {
  const { result } = runOf(`var c {0..3};
    minimize f: max {t in [1990, 2030]} abs(((t - 2010) / 20)^4 - sum {k in 0..3} c[k] * t^k);`);
  expect(result.status).toBe('optimal');
  expect(result.objective).toBeCloseTo(1 / 8, 7);
});

describe.each([4e4, 1e7, 1e10])('a disc of radius %d through the origin', (radius) => {
  test.each([
    ['x', 'disc', 2],
    ['x + y', 'disc', 1 + Math.SQRT2],
    ['x', 'discs {t in [0, 1]}', 2],
  ])('has its largest %s found, as %s', (objective, name, optimum) => {
    const growth = name === 'disc' ? '1' : '(1 + t)';
    const { result } = runOf(
      `var x; var y; maximize f: ${objective}; s.t. ${name}: x^2 + y^2 <= ${2 * radius} * ${growth} * x;`,
    );
    expect(result.status).toBe('optimal');
    expect(result.objective! / radius).toBeCloseTo(optimum, 6);
  });
});

test.each(['norm(x, 1) - x', 'norm(x, y, 30) - 0.6 * x - 0.8 * y', 'norm(x, 3 + y^2) - x', 'w^(-0.25)'])(
  'no bound lies above the infimum of %s, which is not attained',
  (objective) => {
    const { result } = runOf(`var x; var y; var w >= 1; minimize f: ${objective};`);
    expect(['optimal', 'inaccurate']).toContain(result.status);
    expect(result.lowerBound ?? -Infinity).toBeLessThanOrEqual(1e-9);
  },
);

test('a trend in milliseconds is not overlooked among many other columns', () => {
  const { result } = runOf(`var a; var b; var w {1..80};
    minimize f: sum {i in 1..160} (a + b * (1.7e12 + i) + sum {j in 1..80} w[j] * sin(i * j^2 + j) - i / 64)^2;`);
  // The line alone fits exactly.
  expect(result.lowerBound ?? 0).toBeLessThan(1e-6);
  expect(result.status === 'inaccurate' || result.objective! < 1e-6).toBe(true);
});
