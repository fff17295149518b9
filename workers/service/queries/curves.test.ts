import { describe, expect, it } from 'vitest';
import { problemFrom } from '../../../solver-core/testing/readings.ts';
import { coneSection, coneSize, spectralValues } from './cones.ts';
import { functionCurves } from './function-curves.ts';

const point = (...values) => Float64Array.from(values);
const active = (constraint, ...at) => ({ constraint, at, role: 'active' });

function expectCurve({ t, values }, truth) {
  expect(t.length).toBeGreaterThan(100);
  expect(Math.max(...values.map((value, k) => Math.abs(value - truth(t[k]))))).toBeLessThan(1e-12);
}

describe('a model’s functions', () => {
  it('are drawn at x, and marked at the indices of their own name', () => {
    const problem = problemFrom(`var a; var b; param f {t in [0, 2]} := exp(t); var p {t in [0, 2]} = a + b*t;
      above {t in [0, 2]}: p[t] >= f[t]; other {s in [0, 1]}: a >= s;`);
    const { curves, marks } = functionCurves(problem, point(1, 3), { places: [0, 1] }, 0, [
      active(0, 0.5),
      active(1, 1),
    ]);
    expect(curves.map(({ name, isGiven }) => [name, isGiven])).toEqual([
      ['f', true],
      ['p', false],
    ]);
    expectCurve(curves[0], Math.exp);
    expectCurve(curves[1], (t) => 1 + 3 * t);
    expect(marks.map(({ at, value }) => [at, value])).toEqual([[[0.5], 2.5]]);
  });

  it('of two indices are cut through the marked one, or else through the middle', () => {
    const problem = problemFrom(`set I := interval[0, 1]; var a; var p {u in I, v in I} = a*u + v^2;
      c {u in I, v in I}: p[u, v] <= 9;`);
    expectCurve(
      functionCurves(problem, point(4), { places: [0] }, 1, [active(0, 0.25, 1)]).curves[0],
      (v) => 1 + v ** 2,
    );
    expectCurve(functionCurves(problem, point(4), { places: [0] }, 0, []).curves[0], (u) => 4 * u + 0.25);
  });
});

describe('a cone constraint', () => {
  const problem = problemFrom(`var x; var r;
    round {t in [0, 2*pi]}: 2 * norm(x - cos(t), sin(t)) <= 2*r + 2*t;
    flat {t in [0, 1]}: x*t <= r;
    large {t in [0, 1]}: norm(x, t, r, 1) <= 9;`);

  it('has the size of its norm, plus one', () => {
    expect(problem.semiInfinite.map(({ body }) => coneSize(body))).toEqual([3, 1, 5]);
  });

  it('has the smaller spectral value s1 − |s2, s3|, with its lowest point on the curve', () => {
    const mast = problemFrom('var x; var r; c {t in [0, 6]}: norm(x - cos(t), sin(t)) <= r;');
    const { curves, lowest, marks } = spectralValues(mast, point(0.5, 1), [0], [active(0, 0)], 0.1);
    expectCurve(curves[0], (t) => 1 - Math.hypot(0.5 - Math.cos(t), Math.sin(t)));
    expect(lowest).toBeCloseTo(-0.5, 10);
    expect(Math.min(...curves[0].values)).toBeCloseTo(-0.5, 10);
    expect(marks[0].value).toBeCloseTo(0.5, 12);
  });

  it('meets the rim of its cross-section where it is active, whatever its scale', () => {
    const { x, y, marks } = coneSection(problem, point(0, 1), 0, [active(0, 0), active(0, Math.PI / 2)]);
    const radii = x.map((across, k) => Math.hypot(across, y[k]));
    expect([radii[0], radii.at(-1)]).toEqual([expect.closeTo(1, 12), expect.closeTo(1 / (1 + 2 * Math.PI), 12)]);
    expect(marks.map((mark) => [mark.x, mark.y].map(Math.abs))).toEqual([
      [expect.closeTo(1, 12), expect.closeTo(0, 12)],
      [expect.closeTo(0, 12), expect.closeTo(1 / (1 + Math.PI / 2), 12)],
    ]);
  });

  it('is left out of the cross-section behind the apex', () => {
    const { x } = coneSection(problem, point(0, -Math.PI), 0, []);
    expect(x.filter(Number.isNaN).length / x.length).toBeCloseTo(0.5, 2);
  });
});
