import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { problemFrom } from '../../../../solver-core/testing/readings.ts';
import { drawingPicture } from './picture.ts';

const point = (...values) => Float64Array.from(values);
const regionOf = (statement) => drawingPicture(problemFrom(`var r; draw it ${statement};`), point(2), [], []).shapes[0];

/** By the nonzero rule, as SVG fills. */
function isFilled({ lines }, x, y) {
  let winding = 0;
  for (const corners of lines) {
    corners.forEach(([ax, ay], k) => {
      const [bx, by] = corners[(k + 1) % corners.length];
      if (ay <= y !== by <= y && ax + ((y - ay) / (by - ay)) * (bx - ax) > x) winding += by > ay ? 1 : -1;
    });
  }
  return winding !== 0;
}

test.each([
  ['{t in [0, 1], s in [-1, 1]}: (t, s*r)', false, (x, y) => x > 0 && x < 1 && Math.abs(y) < 2],
  ['{a in [0, 2*pi], s in [1, 2]}: (s*cos(a), s*sin(a))', false, (x, y) => Math.abs(Math.hypot(x, y) - 1.5) < 0.5],
  ['{s in [0, 1], a in [0, 2*pi]}: (s*r*cos(a), s*r*sin(a))', false, (x, y) => Math.hypot(x, y) < 2],
  ['{t in [-2, 2], s in [-1, 1]}: (t, r*s^2)', true, (x, y) => Math.abs(x) < 2 && y > 0 && y < 2],
  ['{t in [-1, 1], s in [0, 2]}: (r*t^2, s)', true, (x, y) => x > 0 && x < 2 && y > 0 && y < 2],
  ['{t in [-2, 2], s in [0, 1]}: (t, s*r*sqrt(t))', true, (x, y) => x < 2 && y > 0 && y < 2 * Math.sqrt(x)],
  ['{k in {-1, 1}, t in [-1, 2], s in [0, 1]}: (k*t, s)', false, (x, y) => Math.abs(x) < 2 && y > 0 && y < 1],
])('%s fills exactly the points that it sweeps', (statement, isTiled, isInside) => {
  const region = regionOf(statement);
  expect(region.isTiled).toBe(isTiled);
  const grid = [-2.3, -1.7, -0.6, 0.3, 0.7, 1.3, 2.4];
  const filled = (rule) => grid.map((x) => grid.filter((y) => rule(x, y)));
  expect(filled((x, y) => isFilled(region, x, y))).toEqual(filled(isInside));
});

test('an index is marked on the curve of its constraint, else on the last that moves', () => {
  const problem =
    problemFrom(`var x; one {t in [0, 1]}: x >= t; two {t in [0, 1]}: x >= t^2; three {u in [0, 1]}: x >= u;
    draw fit {t in [0, 1]}: (t, x); draw two {t in [0, 1]}: (t, -x); draw target {t in [0, 1]}: (t, 7);`);
  const marked = [0, 1, 2].map((constraint) => ({ constraint, at: [0.5], role: 'added' }));
  expect(drawingPicture(problem, point(3), [], marked).marks).toMatchObject([
    { constraint: 0, point: [0.5, 3] },
    { constraint: 1, point: [0.5, -3] },
  ]);
});

test('the window stands still, ignores a wild curve, and keeps a point in sight', () => {
  const course = [point(1e6), point(1.5), point(1)];
  const heights = (text) => course.map((x) => drawingPicture(problemFrom(text), x, course, []).axes[1].extent);
  expect(heights('var x; draw line {t in [0, 1]}: (t, x*t);')).toEqual(course.map(() => [0, 1.5]));
  expect(heights('var x; draw origin: (0, 0); draw it: (1, x);').map(([, top]) => top)).toEqual([1e6, 1.5, 1.5]);
});

test('every example that draws is drawn whole', () => {
  const texts = readdirSync('public/examples').map((file) => readFileSync(`public/examples/${file}`, 'utf8'));
  const drawn = texts.filter((text) => /^draw /m.test(text));
  expect(drawn.length).toBeGreaterThan(10);
  for (const text of drawn) expect(problemFrom(text).drawing().warnings).toEqual([]);
});
