import { readFileSync } from 'node:fs';
import { describe, expect, test, vi } from 'vitest';
import { DECEPTIVE, SOLVABLE, UNSOLVABLE } from '../../testing/awkward-sips.ts';
import { plantedModel } from '../../testing/planted-models.ts';
import { runOf } from '../../testing/runs.ts';
import { CentralPath } from './centring/path.ts';
import { primalResidual, slacks, THETA } from './centring/newton.ts';

const method = 'constraint-generation';
const generated = (model, options = {}, tolerance = undefined) => runOf(model, { method, options, tolerance });
const example = (name) => readFileSync(new URL(`../../../public/examples/${name}.mod`, import.meta.url), 'utf8');
const slackOf = (optimum) => 1e-7 * Math.max(1, Math.abs(optimum));

function expectOptimum({ result, iterations }, optimum) {
  expect(result.status, result.message).toBe('optimal');
  expect(Math.abs(result.objective - optimum)).toBeLessThan(slackOf(optimum));
  for (const { lowerBound, upperBound } of [...iterations, result]) {
    expect(lowerBound ?? -Infinity).toBeLessThan(optimum + slackOf(optimum) / 10);
    expect(upperBound ?? Infinity).toBeGreaterThan(optimum - slackOf(optimum) / 10);
  }
}

describe.each([
  ['tangent', 0.6490420933],
  ['surface', 2.435643488],
  ['pollution-free', 4.386076593],
])('the paper’s example %s', (name, optimum) => {
  test('takes under 90 long steps, by both Newton procedures, each ending within θ of its centre', () => {
    const bound = CentralPath.prototype.bound;
    // The loop asks for a bound once at each centre.
    const spy = vi.spyOn(CentralPath.prototype, 'bound').mockImplementation(function (isThorough) {
      const { x, y, mu } = this.centre;
      const offsets = slacks(this.relaxation, y).map((slack, i) => (x[i] * slack) / mu - 1);
      expect(Math.hypot(...offsets)).toBeLessThanOrEqual(THETA);
      expect(Math.hypot(...primalResidual(this.relaxation, x))).toBeLessThan(1e-9);
      return bound.call(this, isThorough);
    });
    const run = generated(example(name));
    const centres = spy.mock.calls.length;
    spy.mockRestore();
    expectOptimum(run, optimum);
    expect(centres).toBe(run.iterations.length);
    expect(centres).toBeLessThan(90);
    const details = run.iterations.map(({ detail }) => detail);
    expect(details.some(({ procedure, veryDeep }) => procedure === 'primal' && veryDeep > 0)).toBe(true);
    expect(details.some(({ procedure, moderatelyDeep }) => procedure === 'dual' && moderatelyDeep > 0)).toBe(true);
  });

  test('reaches the true optimum with the random search too, because the proof finds what that misses', () => {
    expectOptimum(generated(example(name), { oracle: 'random' }), optimum);
  });
});

describe('the options', () => {
  test('short steps reduce μ by the factor 1 − 1/(9√n)', () => {
    const { result, iterations } = generated(example('tangent'), { schedule: 'short-step' }, 1e-4);
    expect(result.status).toBe('optimal');
    iterations.slice(1).forEach(({ detail: { mu, cuts } }, k) => {
      expect(mu / iterations[k].detail.mu).toBeCloseTo(1 - 1 / (9 * Math.sqrt(6 + cuts)), 12);
    });
  });

  test('a seed repeats its run, and another seed does not', () => {
    const indices = (seed) => generated(example('tangent'), { oracle: 'random', seed }).iterations.at(-1).kept;
    expect(indices(7)).toEqual(indices(7));
    expect(indices(8)).not.toEqual(indices(7));
  });

  test('several cuts are added at once, unless `cuts` is 1', () => {
    const most = (cuts) =>
      Math.max(...generated(example('surface'), { cuts }).iterations.map(({ added }) => added.length));
    expect(most(0)).toBeGreaterThan(1);
    expect(most(1)).toBe(1);
  });
});

describe('awkward semi-infinite programs', () => {
  test.each(SOLVABLE)('solves %s, and every bound on the way is true', (_, optimum, text) => {
    expectOptimum(generated(text), optimum);
  });

  test('finds a bound where the first cuts are all the same by symmetry', () => {
    const sphere = `var x{1..3}; minimize x[3];
      c {u in [0, pi], v in [0, 2*pi]}: x[1]*sin(u)*cos(v) + x[2]*sin(u)*sin(v) + x[3]*cos(u) <= 1;`;
    expectOptimum(generated(sphere), -1);
  });

  test('widens the box to an optimum far outside it', () => {
    const run = generated(
      'var x; var y; maximize 3*x + 4*y; c {t in [0, 7]}: x*cos(t) + y*sin(t) <= 1e6; d: x + y >= 1;',
    );
    expectOptimum(run, 5e6);
    expect(run.iterations.filter(({ line }) => line === 'widen').length).toBeGreaterThan(3);
  });

  test.each(UNSOLVABLE)('gives the verdict on %s', (_, status, text) => {
    expect(generated(text).result.status).toBe(status);
  });

  test.each(DECEPTIVE)('is not deceived by %s', (_, optimum, text) => {
    const { status, objective } = generated(text).result;
    expect([typeof optimum === 'number' ? 'optimal' : optimum, 'inaccurate']).toContain(status);
    if (status === 'optimal') expect(Math.abs(objective - optimum)).toBeLessThan(1e-6);
  });

  test('refuses a problem that is not convex', () => {
    const { result } = generated('var x; var y; minimize x + y; c {t in [0, 1]}: x^2 + y^2 >= t;');
    expect(result.status).toBe('error');
    expect(result.message).toMatch(/convex problems only/);
  });
});

describe.each([0, 2, 5])('planted models, scaled by up to %i powers of ten', (decades) => {
  const seeds = Array.from({ length: 15 }, (_, k) => k + 1);

  test('have their optimum', () => {
    for (const seed of seeds) {
      const { text, optimum } = plantedModel(seed, { verdict: 'optimal', decades });
      expectOptimum(generated(text), optimum);
    }
  });

  test.each(['infeasible', 'unbounded'])('are found %s', (verdict) => {
    for (const seed of seeds)
      expect(generated(plantedModel(seed, { verdict, decades }).text).result.status).toBe(verdict);
  });

  test('get no false verdict where the optimal set is a ray on a cone', () => {
    for (const seed of [328, 658, 695]) {
      const { result } = generated(plantedModel(seed, { verdict: 'optimal', decades }).text);
      expect(['optimal', 'inaccurate']).toContain(result.status);
    }
  });
});

describe('tall cones', () => {
  const tall = (m, cones, size) => `
    param a {1..${cones}, 1..${size}, 0..${m}} := Normal01();
    var y {1..${m}} >= -3, <= 3;
    maximize sum {i in 1..${m}} y[i];
    c {k in 1..${cones}}: norm({j in 2..${size}} (a[k,j,0] - sum {i in 1..${m}} a[k,j,i] * y[i]))
      <= 2 * sqrt(sum {j in 2..${size}} a[k,j,0]^2) - sum {i in 1..${m}} a[k,1,i] * y[i];`;

  test.each([
    [3, 3, 2000],
    [3, 300, 5],
    [10, 8, 100],
  ])('agree with the interior-point method for %i variables and %i cones of %i', (m, cones, size) => {
    const text = tall(m, cones, size);
    expectOptimum(generated(text), runOf(text, { method: 'interior-point', tolerance: 1e-10 }).result.objective);
  });

  test('keep their digits where a fit is nearly exact and far from the origin', () => {
    const text = `var a; var b; minimize norm({j in 1..1000} (a + b * j / 1000 - 1e4 - j + 1e-4 * (-1)^j));`;
    // The alternating signs are all but orthogonal to a line.
    expectOptimum(generated(text), 1e-4 * Math.sqrt(1000 * (1 - 3 / (1000 ** 2 - 1))));
  });

  test('go to this method from auto when there are few variables, and not otherwise', () => {
    expect(runOf(tall(3, 1000, 10)).result.method).toBe(method);
    expect(runOf(tall(30, 4, 100)).result.method).toBe('interior-point');
  });
});
