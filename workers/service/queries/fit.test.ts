import { describe, expect, it } from 'vitest';
import { activeIndices } from '../../../solver-core/run/result.ts';
import { problemFrom } from '../../../solver-core/testing/readings.ts';
import { runOf } from '../../../solver-core/testing/runs.ts';
import { fitErrors, isFit } from './fit.ts';

const QUADRATIC = 'var a; var b; var c; var e {t in [-1, 1]} = t^3 - a - b*t - c*t^2;';
const BOUNDED = `${QUADRATIC} var r; minimize r;`;

function solved(text) {
  const problem = problemFrom(text);
  const { x, active } = runOf(problem).result;
  const marks = activeIndices(active).map(({ constraint, at }) => ({ constraint, at, role: 'active' as const }));
  return fitErrors(problem, x, marks);
}

describe('the best quadratic for t³ leaves a quarter of the Chebyshev polynomial T₃', () => {
  it.each([
    [`${QUADRATIC} minimize max {t in [-1, 1]} abs(e[t]);`, null],
    [`${BOUNDED} fit {t in [-1, 1]}: abs(e[t]) <= r;`, 'r'],
    [`${BOUNDED} fit {t in [-1, 1]}: r >= abs(e[t]);`, 'r'],
    [`${BOUNDED} fit {t in [-1, 1]}: -r <= e[t] <= r;`, 'r'],
    [`${BOUNDED} fit {t in [-1, 1]}: r >= e[t] >= -r;`, 'r'],
    [`${BOUNDED} over {t in [-1, 1]}: e[t] <= r; under {t in [-1, 1]}: -e[t] <= r;`, 'r'],
  ])('%s', (text, name) => {
    const { curves, touches } = solved(text);
    const [{ t, error, level, levelName }] = curves;
    expect(curves).toHaveLength(1);
    t.forEach((at, k) => expect(error[k]).toBeCloseTo(at ** 3 - 0.75 * at, 5));
    expect([level, levelName]).toEqual([expect.closeTo(0.25, 6), name]);
    expect(touches.map(({ at, value }) => [at[0], Math.sign(value)])).toEqual(
      [-1, -0.5, 0.5, 1].map((at, k) => [expect.closeTo(at, 2), k % 2 ? 1 : -1]),
    );
  });
});

describe('the relative error of the best constant for t on [1, 3] is a half at both ends', () => {
  it.each(['abs(t - a) / t', '(1/t) * abs(t - a)', 'abs(1 - a/t)'])('%s', (error) => {
    const { touches } = solved(`var a; minimize max {t in [1, 3]} ${error};`);
    expect(touches.map(({ value }) => value)).toEqual([expect.closeTo(-0.5, 5), expect.closeTo(0.5, 5)]);
  });

  it.each(['abs(t - a) <= r*t', '-r*t <= t - a <= r*t'])('%s has a limit that follows t', (band) => {
    const [{ t, limit, level }] = solved(`var a; var r; minimize r; fit {t in [1, 3]}: ${band};`).curves;
    expect(level).toBeNull();
    t.forEach((at, k) => expect(limit[k]).toBeCloseTo(at / 2, 5));
  });
});

it('puts every index on the curve, and signs only those in force that touch the limit', () => {
  const problem = problemFrom('var a; var r; minimize r; fit {t in [0, 4]}: -r <= t - a <= r;');
  const roles = ['dropped', 'kept', 'added'] as const;
  const marked = roles.map((role, t) => ({ constraint: t % 2, at: [t], role }));
  const { marks, touches } = fitErrors(problem, Float64Array.of(1, 1), marked);
  expect(marks.map(({ value }) => value)).toEqual([-1, 0, 1]);
  expect(touches.map(({ role }) => role)).toEqual(['added']);
});

it.each([
  'c {t in [0, 1]}: a*t >= sin(t) - r;',
  'c {t in [0, 1]}: -1 <= a*t + r <= 1;',
  'c {t in [0, 1]}: abs(a*t + r) <= 1;',
  'c {t in [0, 1]}: 0 <= a - t <= r;',
  'c {t in [0, 1]}: a*t = r*t;',
  'c {t in [0, 1]}: abs(a - t) >= r;',
  'c {t in [0, 1]}: abs(a - t) + abs(a*t - 1) <= r;',
  'c {t in [-1, 1]}: t * abs(a - t) <= r;',
  'c {s in [0, 1], t in [0, 1]}: abs(a - s*t) <= r;',
  'c {t in [0, 1]}: a - t <= r; d {t in [0, 2]}: t - a <= r;',
])('sees no fit in %s', (constraint) => {
  expect(isFit(problemFrom(`var a; var r; minimize r; ${constraint}`))).toBe(false);
});
