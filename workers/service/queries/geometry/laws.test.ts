// A picture is held to the model as typed, which each case states again as plain functions that must be at most zero.
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { problemFrom } from '../../../../solver-core/testing/readings.ts';
import { middleOf, pointOf, sizeOf, towards } from '../../../polygon.ts';
import { geometry } from './picture.ts';

/** As a fraction of the window: about three pixels on a laptop. */
const BLUR = 0.008;
const ASPECTS = [1 / 4, 1 / 1.3, 1.6, 4, 8, 16];

const [rightOfZero, aboveZero] = [(x) => -x, (_, y) => -y];
/** Each has a feasible point, for every p from 0.5 to 2. */
const CASES: Record<string, (p: number) => { text; at; sides }> = {
  'one branch of a hyperbola': (p) => ({
    text: `y >= 0; x^2 + ${p} <= y^2;`,
    at: [0, Math.sqrt(p)],
    sides: [aboveZero, (x, y) => x * x + p - y * y],
  }),
  'the lower branch': (p) => ({
    text: `y <= 0; x^2 + ${p} <= y^2;`,
    at: [0, -Math.sqrt(p)],
    sides: [(_, y) => y, (x, y) => x * x + p - y * y],
  }),
  'a branch that a row chooses': (p) => ({
    text: `x + y >= 0; x^2 + ${p} <= (x + y)^2;`,
    at: [0, Math.sqrt(p)],
    sides: [(x, y) => -x - y, (x, y) => x * x + p - (x + y) ** 2],
  }),
  'both branches': (p) => ({ text: `x^2 + ${p} <= y^2;`, at: [0, 2], sides: [(x, y) => x * x + p - y * y] }),
  'a cone with its apex': (p) => ({
    text: `0 <= y <= 3; ${p} * x^2 <= y^2;`,
    at: [0, 0],
    sides: [aboveZero, (_, y) => y - 3, (x, y) => p * x * x - y * y],
  }),
  'a product': (p) => ({
    text: `x >= 0; y >= 0; x*y >= ${p};`,
    at: [1, p],
    sides: [rightOfZero, aboveZero, (x, y) => p - x * y],
  }),
  'a quotient': (p) => ({
    text: `y >= 0; x / y <= ${p};`,
    at: [0, 1],
    sides: [aboveZero, (x, y) => x / y - p],
  }),
  'a cube': (p) => ({ text: `x >= 0; y >= ${p} * x^3;`, at: [0, 0], sides: [rightOfZero, (x, y) => p * x ** 3 - y] }),
  'an absolute value of settled sign': (p) => ({
    text: `x >= 0; abs(x) >= y^2 + ${p};`,
    at: [p, 0],
    sides: [rightOfZero, (x, y) => y * y + p - Math.abs(x)],
  }),
  'a logarithm': (p) => ({ text: `y <= ${p} * log(x);`, at: [1, 0], sides: [(x, y) => y - p * Math.log(x)] }),
  'a pole': (p) => ({ text: `y <= ${p} / (x - 0.31);`, at: [1, 0], sides: [(x, y) => y - p / (x - 0.31)] }),
  'a half-plane': (p) => ({ text: `x + ${p} * y >= 1;`, at: [1, 0], sides: [(x, y) => 1 - x - p * y] }),
  'a branch at every index': (p) => ({
    text: `y >= 0; c {t in [0, 1]}: x^2 + ${p} * t <= y^2;`,
    at: [0, Math.sqrt(p)],
    sides: [aboveZero, (x, y) => x * x + p - y * y],
  }),
};

/** By the even-odd rule. */
const isShaded = (rings, [x, y]) =>
  rings.flatMap((ring) =>
    ring.filter(([u, v], k) => {
      const [s, t] = ring.at(k - 1);
      return v > y !== t > y && x < u + ((y - v) * (s - u)) / (t - v);
    }),
  ).length %
    2 ===
  1;

/** What a plot of this shape shows. */
function shownSize({ window, equalScales }, aspect) {
  const [width, height] = sizeOf(window);
  return equalScales ? [Math.max(width, height * aspect), Math.max(height, width / aspect)] : [width, height];
}

function around([x, y], { window, equalScales }) {
  const size = sizeOf(window);
  const [across, up] = size.map((side) => BLUR * (equalScales ? Math.max(...size) : side));
  return Array.from({ length: 16 }, (_, k) => [x + across * Math.cos(k * 0.4), y + up * Math.sin(k * 0.4)]);
}

function pictureOf(text, at, aspect, marks = []) {
  const x = Float64Array.from(at);
  const request = { variables: null, path: [{ x }], last: x, incumbent: null, marks, zoom: 1, aspect };
  return geometry(problemFrom(`var x; var y; ${text}`), request);
}

const pointsOn = (lines) => lines.flatMap((line) => line.slice(1).map((point, k) => towards(line[k], point, 1 / 2)));

/** The value at `to`, or as near to it as the function is defined. */
function valueTowards(side, from, to) {
  for (let step = 0; step < 60 && Number.isNaN(side(...to)); step++) {
    const middle = towards(from, to, 1 / 2);
    if (Number.isNaN(side(...middle))) to = middle;
    else from = middle;
  }
  return side(...(Number.isNaN(side(...to)) ? from : to));
}

/** Whether the function changes sign nearby, and is smaller at the point than around it, as at no pole. */
function isZeroAt(side, point, picture) {
  const values = around(point, picture)
    .map((near) => valueTowards(side, point, near))
    .filter(Number.isFinite);
  const [least, most] = [Math.min(...values), Math.max(...values)];
  return least <= 0 && most >= 0 && !(Math.abs(side(...point)) > most - least);
}

it.each(Object.keys(CASES))('shades just the feasible points, and draws just constraints, of %s', (name) => {
  const parameter = fc.integer({ min: 50, max: 200 }).map((hundredths) => hundredths / 100);
  const law = fc.property(parameter, fc.constantFrom(...ASPECTS), (p, aspect) => {
    const { text, at, sides } = CASES[name](p);
    const marks = text.includes('{t') ? [{ constraint: 0, at: [1], role: 'added' }] : [];
    const picture = pictureOf(`minimize x + y; ${text}`, at, aspect, marks);
    const isFeasible = (point) => sides.every((side) => side(...point) <= 0);
    const [middle, size] = [middleOf(picture.window), shownSize(picture, aspect)];
    const spread = Array.from({ length: 400 }, (_, k) =>
      pointOf((axis) => middle[axis] + size[axis] * (((k * [0.7548777, 0.5698403][axis]) % 1) - 0.5)),
    );
    const isWrong = (point) => {
      const shaded = isShaded(picture.feasible, point);
      return [point, ...around(point, picture)].every((near) => isFeasible(near) !== shaded);
    };
    expect(picture.feasible).not.toEqual([]);
    expect(spread.filter(isWrong)).toEqual([]);

    const drawn = pointsOn([...picture.edge, ...picture.boundaries, ...picture.cuts.flatMap(({ lines }) => lines)]);
    expect(drawn).not.toEqual([]);
    expect(drawn.filter((point) => !sides.some((side) => isZeroAt(side, point, picture)))).toEqual([]);
  });
  fc.assert(law, { seed: 17, numRuns: 4, endOnFailure: true });
});

it('draws nothing of the branch that a bound excludes', () => {
  const { boundaries, edge } = pictureOf('minimize y; y >= 0; x^2 + 1 <= y^2;', [0, 1], 1);
  expect(Math.min(...[...boundaries, ...edge].flat().map(([, y]) => y))).toBeCloseTo(0, 3);
});

it.each([
  ['y = 1 / (x - 0.31)', (x, y) => y - 1 / (x - 0.31)],
  ['y = sqrt(x)', (x, y) => y - Math.sqrt(x)],
])('draws the curve %s, and not its pole or the end of its domain', (equality, side) => {
  const picture = pictureOf(`minimize x + y; ${equality};`, [1, 1], 1);
  const drawn = pointsOn(picture.equalities);
  expect(drawn).not.toEqual([]);
  expect(drawn.filter((point) => !isZeroAt(side, point, picture))).toEqual([]);
});

it('draws the true level of an objective that is convex only within the bounds', () => {
  const picture = pictureOf('minimize x^3 - y; x >= 0; y <= 1;', [0, 1], 1);
  const drawn = pointsOn(picture.level);
  expect(drawn.some(([x]) => x < -0.1)).toBe(true);
  expect(drawn.filter((point) => !isZeroAt((x, y) => x ** 3 - y + 1, point, picture))).toEqual([]);
});
