import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { evaluate } from '../model/calculus/evaluate.ts';
import { AXIS_NAMES, boundedBy, randomFunction } from '../testing/random-functions.ts';
import { problemFrom } from '../testing/readings.ts';
import { gridPoints, wholeBox } from './box.ts';
import { IndexSearch } from './index-search.ts';
import { checkIndexSets } from './singularities.ts';

const X = Float64Array.of(0.7, 0);
const prove = (text, x, request) => new IndexSearch(problemFrom(text)).prove(Float64Array.from(x), request);

describe.each([1, 2, 3])('with %i axes', (dimension) => {
  const place = fc.array(
    fc.integer({ min: -9973, max: 9973 }).map((k) => k / 9973),
    { minLength: dimension, maxLength: dimension },
  );

  test('no sampled value of a random function is above violationBound, whatever the budget', () => {
    const law = (text, maxBoxes) => {
      const problem = problemFrom(boundedBy(text, dimension));
      const [{ body, axes }] = problem.semiInfinite;
      const { violationBound } = new IndexSearch(problem).prove(X, { target: Infinity, maxBoxes });
      const values = gridPoints(wholeBox(axes), [997, 31, 10][dimension - 1]).map((t) => evaluate(body, X, t));
      expect(violationBound).toBeGreaterThanOrEqual(Math.max(...values) - 1e-12);
    };
    fc.assert(fc.property(randomFunction(dimension), fc.constantFrom(1, 20, 400), law), { seed: 5, numRuns: 60 });
  });

  test('a spike that no grid would meet is found, and never proved away', () => {
    const law = (centre, narrowness, shape) => {
      const apart = centre.map((at, axis) => `(${AXIS_NAMES[axis]} - (${at}))^2`).join(' + ');
      const spike = shape.replace('#', `1e${narrowness} * (${apart})`);
      const problem = problemFrom(boundedBy(`0.2 * sin(3*s) - 0.3 + ${spike}`, dimension));
      const { violationBound, violation, worst } = new IndexSearch(problem).prove(X, { target: 0 });
      expect(violationBound).toBeGreaterThanOrEqual(evaluate(problem.semiInfinite[0].body, X, centre));
      expect(violation).toBeGreaterThan(0);
      worst.at.forEach((at, axis) => expect(at).toBeCloseTo(centre[axis], 2));
    };
    const shape = fc.constantFrom('exp(-#)', '1 / (1 + #)', 'max(0, 1 - sqrt(#))', '(if # <= 1 then 1)');
    fc.assert(fc.property(place, fc.integer({ min: 6, max: 16 }), shape, law), { seed: 7, numRuns: 25 });
  });
});

describe('a proof', () => {
  const ABOVE_SINE = 'var w; c {t in [0, 3]}: sin(t) <= w;';

  test('tells a margin of 1e-12 from a violation of 1e-12', () => {
    expect(prove(ABOVE_SINE, [1 + 1e-12], { target: 0 }).violationBound).toBeLessThanOrEqual(0);
    expect(prove(ABOVE_SINE, [1 - 1e-12], { target: 0 }).violation).toBeCloseTo(1e-12, 14);
  });

  test('says so when its budget runs out', () => {
    const result = prove('var w; c {t in [0, 300]}: sin(t)^2 + cos(t)^2 <= w;', [1.001], { target: 0, maxBoxes: 10 });
    expect(result.violationBound).toBeGreaterThan(0);
    expect(result.undecided).toMatch(/budget ran out/);
  });

  test('names the sliver that intervals cannot decide', () => {
    const result = prove('var w; c {t in [0, 1]}: (if t > 0 then log(t) / log(t / 2) else 1) <= w;', [1.1], {
      target: 0,
    });
    expect(result.violationBound ?? Infinity).toBeGreaterThan(0);
    expect(result.undecided).toMatch(/sliver of c at t = 0/);
  });

  test('fails where x makes the constraint undefined', () => {
    expect(prove('var w; c {t in [0, 1]}: sqrt(w - t) >= -1;', [0.5], { target: 0 }).violationBound).toBeNull();
  });
});

describe('the model’s data', () => {
  const check = (data) => () => checkIndexSets(problemFrom(`var w; c {t in [0, 2]}: ${data} <= w;`));

  test.each([
    ['tan(t)', /tan has a pole at t = 1.5708/],
    ['1 / (t - 0.3)', /division .* at t = 0.3,/],
    ['log(t)', /log has no finite value at t = 0,/],
    ['sqrt(1 - t)', /sqrt is undefined at t = 2,/],
    ['acos(t)', /acos is undefined/],
  ])('%s is refused, with the function and the index', (data, message) => {
    expect(check(data)).toThrow(message);
  });

  test.each(['sqrt(2*t - t^2)', '(if t > 0 then t * log(t))', 'acos(t - 1)', 'tan(t / 2)'])(
    '%s is accepted',
    (data) => {
      expect(check(data)).not.toThrow();
    },
  );
});
