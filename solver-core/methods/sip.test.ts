import { describe, expect, test } from 'vitest';
import { evaluate } from '../model/calculus/evaluate.ts';
import { gridPoints, wholeBox } from '../search/box.ts';
import { DECEPTIVE, SOLVABLE, UNSOLVABLE, WITHOUT_INTERIOR } from '../testing/awkward-sips.ts';
import { problemFrom } from '../testing/readings.ts';
import { runOf } from '../testing/runs.ts';

const slackOf = (optimum) => 1e-7 * Math.max(1, Math.abs(optimum));
function expectValue({ objective }, optimum) {
  expect([objective, optimum]).toEqual([expect.any(Number), expect.any(Number)]);
  expect(Math.abs(objective - optimum)).toBeLessThan(slackOf(optimum));
}

function sampledViolation(problem, x) {
  const values = problem.semiInfinite.flatMap(({ axes, body }) =>
    gridPoints(wholeBox(axes), [1000, 30, 10, 5][axes.length - 1]).map((t) => evaluate(body, x, t)),
  );
  return Math.max(...values);
}

describe.each(['auto', 'regularized-exchange', 'branch-and-bound'])('%s', (method) => {
  test.each(SOLVABLE)('solves %s, and every bound on the way is true', (_, optimum, text) => {
    const problem = problemFrom(text);
    const { result, iterations } = runOf(problem, { method });
    expect(result.status).toBe('optimal');
    expectValue(result, optimum);
    for (const { lowerBound, upperBound } of [...iterations, result]) {
      expect(lowerBound ?? -Infinity).toBeLessThan(optimum + slackOf(optimum) / 10);
      expect(upperBound ?? Infinity).toBeGreaterThan(optimum - slackOf(optimum) / 10);
    }
    expect(sampledViolation(problem, result.x)).toBeLessThanOrEqual(result.feasibility.violationBound);
    expect(result.active.filter(({ at }) => at.length > 0).length).toBeLessThanOrEqual(problem.variables.count + 1);
    expect(result.kkt.stationarity).toBeLessThan(1e-3);
    if (method !== 'regularized-exchange') expect(result.certified).toBe(true);
  });

  test.each(UNSOLVABLE)('gives the verdict on %s', (_, status, text) => {
    expect(runOf(text, { method }).result.status).toBe(status);
  });

  test.each(DECEPTIVE)('is not deceived by %s', (_, optimum, text) => {
    const { result } = runOf(text, { method });
    const status = typeof optimum === 'number' ? 'optimal' : optimum;
    expect([status, 'inaccurate']).toContain(result.status);
    if (result.status === 'optimal') expect(Math.abs(result.objective - optimum)).toBeLessThan(1e-6);
    if (typeof optimum === 'number') expect(result.lowerBound ?? -Infinity).toBeLessThan(optimum + 1e-8);
  });

  test('calls a point of a problem that is not convex local, proves it, and claims no lower bound', () => {
    const text = `var x := -1; var y := -1; minimize f: x^2/3 + y^2 + x/2;
      c {t in [0, 1]}: (1 - x^2*t^2)^2 - x*t^2 - y^2 + y <= 0;`;
    const { result, iterations } = runOf(text, { method });
    expect(result.status).toBe('local');
    expectValue(result, (3 - Math.sqrt(5)) / 2 - 3 / 16);
    expect(result.feasibility.violationBound).toBeLessThan(1e-7);
    expect([...iterations, result].every(({ lowerBound }) => lowerBound === null)).toBe(true);
  });

  test('keeps the pole of a rational fit out of the index set', () => {
    const text = 'var a; var b; var c; minimize e: max {t in [-1, 1]} abs(exp(t) - (a + b*t) / (1 + c*t));';
    const { result } = runOf(text, { method });
    expect(result.status).toBe('local');
    expect(result.objective).toBeCloseTo(0.0209696, 6);
  });

  test('does not call a problem infeasible because a local solver finds no point', () => {
    const { result } = runOf('var x; minimize f: x^2; c {t in [0, 1]}: exp(-(x - 30)^2) >= t / 2;', { method });
    expect(['local', 'inaccurate']).toContain(result.status);
  });

  test('names the few indices that conflict', () => {
    const { result } = runOf('var a; var b; c {t in [0, 1]}: abs(t^2 - a - b*t) <= 0.1;', { method });
    expect(result.status).toBe('infeasible');
    expect(result.active).toHaveLength(3);
  });
});

describe('auto', () => {
  test.each(WITHOUT_INTERIOR)('reaches the tolerance with %s', (_, optimum, text) => {
    const { result } = runOf(text);
    expect(result.status).toBe('optimal');
    expectValue(result, optimum);
  });

  test.each([10, 1000])('fits by monomials on [0, %i] as well as on [-1, 1]', (end) => {
    const fit = (from, to) => `var c {0..9}; minimize e: max {t in [${from}, ${to}]}
      abs(sqrt((t - ${from}) / ${to - from}) - sum {k in 0..9} c[k] * t^k);`;
    const { result } = runOf(fit(0, end));
    expect(result.certified).toBe(true);
    expectValue(result, runOf(fit(-1, 1)).result.objective);
  });

  test('takes no row for a sine series at pi, where it is rounding alone', () => {
    const { result } = runOf(
      'var a {2..6}; maximize f: a[2]; c {t in [0, pi]}: sin(t) + sum {k in 2..6} a[k] * sin(k*t) >= 0;',
    );
    expect(result.status).toBe('optimal');
    // Rogosinski and Szego: the maximum is 2 cos u, where 5 sin 4u + 4 sin 5u = 0.
    const u = Math.acos(result.objective / 2);
    expect(5 * Math.sin(4 * u) + 4 * Math.sin(5 * u)).toBeCloseTo(0, 4);
  });

  test('solves where the active rows are tiny beside the idle ones', () => {
    const text = `var c {0..9}; minimize f: sum {k in 0..9} (c[k] - (if k > 0 then 1))^2;
      above {t in [0, 10]}: sum {k in 0..9} c[k] * t^k >= 1 / (1 + 9 * t^2);`;
    const { result } = runOf(text);
    expect(result.status).toBe('optimal');
    expectValue(result, 1);
  });

  test('draws both bounds, and needs few iterations where the active index is on its first grid', () => {
    const { iterations } = runOf(SOLVABLE[0][2]);
    expect(iterations.length).toBeLessThan(6);
    const { lowerBound, upperBound } = iterations.at(-1);
    expect(upperBound - lowerBound).toBeLessThan(2e-8);
  });

  test('gives bounds in the model’s own sense when it maximizes', () => {
    const { result } = runOf('var x; var y; maximize f: 3*x + 4*y; c {t in [0, 7]}: x*cos(t) + y*sin(t) <= 1;');
    expect(result.lowerBound).toBe(result.objective);
    expect(result.lowerBound).toBeLessThan(5);
    expect(result.upperBound).toBeCloseTo(5, 7);
  });
});

describe('a moment problem whose idle rows dwarf the active ones', () => {
  const tail = (degree, end) => `var y {0..${degree}};
    minimize f: sum {k in 0..${degree} by 2} y[k] * prod {j in 1..k-1 by 2} j;
    c {t in [-${end}, ${end}]}: sum {k in 0..${degree}} y[k] * t^k >= if abs(t) >= 3 then 1 else 0;`;

  test.each([
    ['auto', 8, 300],
    ['branch-and-bound', 4, 1000],
    ['regularized-exchange', 6, 100],
  ])('has the same bound by %s at degree %i out to %i as out to 20', (method, degree, end) => {
    const { result } = runOf(tail(degree, end), { method });
    expect(result.status).toBe('optimal');
    expectValue(result, runOf(tail(degree, 20)).result.objective);
  });
});

test('a bound that the final point refutes is not reported', () => {
  const text = 'var a; var b; var c; minimize f: a + b + c; e {t in [0, 1]}: a + b*t + c*t^2 = (1 + t)^2 - t;';
  const { result } = runOf(text, { method: 'constraint-generation', tolerance: 1e-10 });
  expect(result.objective).toBeCloseTo(3, 8);
  expect(result.lowerBound ?? -Infinity).toBeLessThan(3 + 1e-8);
});

describe('grid', () => {
  test('gives a lower bound, and is inaccurate where its point is violated between the grid points', () => {
    const { result } = runOf('var w; minimize f: w; c {t in [0, 3]}: w >= sin(t);', {
      method: 'grid',
      options: { points: 4 },
    });
    expect(result).toMatchObject({ status: 'inaccurate', certified: false, upperBound: null });
    expect(result.lowerBound).toBeCloseTo(Math.sin(2), 8);
    expect(result.message).toMatch(/violated by 0.091 at t = 1.571/);
  });

  test('is optimal where the grid holds the active index', () => {
    expect(runOf('var w; minimize f: w; c {t in [0, 1]}: w >= t;', { method: 'grid' }).result.status).toBe('optimal');
  });
});
