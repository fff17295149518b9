import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { evaluate } from '../../model/calculus/evaluate.ts';
import { rangeOf } from '../../model/calculus/range.ts';
import { AXIS_NAMES, boundedBy, randomFunction } from '../../testing/random-functions.ts';
import { problemFrom } from '../../testing/readings.ts';
import { gridPoints, wholeBox } from '../box.ts';
import { maximize } from '../branch-and-bound.ts';
import { sampler } from '../samples.ts';
import { tapeOf } from '../tape.ts';
import { estimatorBounder } from './estimator-bounder.ts';
import { taylorBounder } from './taylor-bounder.ts';

const X = Float64Array.of(0.7, 0);
/** The samples are rounded, and the enclosures are of exact values. */
const SAMPLE_ERROR = 1e-13;

const side = fc
  .tuple(fc.integer({ min: -997, max: 996 }), fc.constantFrom(2, 0.5, 0.1, 0.01, 1e-4))
  .map(([start, length]) => ({ lower: start / 997, upper: Math.min(1, start / 997 + length) }));

describe.each([1, 2, 3])('on random functions of %i axes', (dimension) => {
  const boxes = fc.array(fc.array(side, { minLength: dimension, maxLength: dimension }), {
    minLength: 6,
    maxLength: 6,
  });

  test('no sampled value lies outside an enclosure', () => {
    const law = (text, parts) => {
      const [{ body, axes }] = problemFrom(boundedBy(text, dimension)).semiInfinite;
      const bounders = [taylorBounder, estimatorBounder].map((make) => make(tapeOf(body), X, wholeBox(axes)));
      for (const part of parts) {
        const box = wholeBox(part);
        const values = gridPoints(box, [61, 9, 5][dimension - 1]).map((t) => evaluate(body, X, t));
        const slack = SAMPLE_ERROR * (1 + Math.max(...values.map(Math.abs)));
        const [lowest, highest] = [Math.min(...values) + slack, Math.max(...values) - slack];
        const range = rangeOf(body, { lower: X, upper: X, axes: part });
        expect(range.lo).toBeLessThanOrEqual(lowest);
        expect(range.hi).toBeGreaterThanOrEqual(highest);
        for (const bounder of bounders) expect(bounder(box, -Infinity).upper).toBeGreaterThanOrEqual(highest);
      }
    };
    fc.assert(fc.property(randomFunction(dimension), boxes, law), { seed: dimension, numRuns: 150 });
  });

  test('the tape computes what the expression does', () => {
    const law = (text) => {
      const [{ body }] = problemFrom(boundedBy(text, dimension)).semiInfinite;
      const t = [0.3171, -0.8317, 0.5531];
      expect(sampler(body, X)(t)).toBeCloseTo(evaluate(body, X, t), 6);
    };
    fc.assert(fc.property(randomFunction(dimension), law), { seed: dimension, numRuns: 50 });
  });
});

describe.each([2, 3])('along a ridge in %i axes', (dimension) => {
  const crest = fc.constantFrom(
    '-3*abs(#)',
    '-9*(#)^2',
    '4*min(#, -(#))',
    '3*cos(3*(#))',
    '(if # < 0 then 3*(#) else 1-4*(#))',
  );

  test('no sampled value lies above the bound of any box that a search meets', () => {
    const law = (shape, rest, bend) => {
      const test = `s + 0.8*t + ${bend / 10}*s^2${dimension > 2 ? ' - u/2' : ''}`;
      const text = `${shape.replaceAll('#', test)} + ${rest}/1000 - 0.01*(${AXIS_NAMES.slice(0, dimension).join('+')})`;
      const [{ body, axes }] = problemFrom(boundedBy(text, dimension)).semiInfinite;
      const [whole, slice] = [wholeBox(axes), sampler(body, X)];
      let excess = -Infinity;
      const observe = (_, children) => {
        for (const { box, bound } of children) {
          for (const t of [...gridPoints(box, 3), ...bound.candidates])
            excess = Math.max(excess, slice(t) - bound.upper);
        }
      };
      maximize(whole, taylorBounder(tapeOf(body), X, whole), slice, { goal: (top) => top, maxBoxes: 1100, observe });
      expect(excess).toBeLessThanOrEqual(SAMPLE_ERROR);
    };
    const rest = fc.constantFrom('0', 'sin(s*t)', 'exp(t - s)');
    fc.assert(fc.property(crest, rest, fc.integer({ min: -4, max: 4 }), law), { seed: dimension, numRuns: 12 });
  });
});

describe('the paper’s estimator', () => {
  const bound = (text, lower, upper) => {
    const [{ body, axes }] = problemFrom(`var w; c {t in [-1, 1]}: ${text} <= w;`).semiInfinite;
    return estimatorBounder(tapeOf(body), Float64Array.of(0), wholeBox(axes))({ lower: [lower], upper: [upper] }, 0);
  };

  test('is exact for a parabola, whose second derivative is K', () => {
    const { upper, estimator } = bound('t - 3*t^2', -1, 1);
    expect(estimator.K[0]).toBeCloseTo(6, 12);
    expect(upper).toBeCloseTo(1 / 12, 12);
  });

  test('gives way to another enclosure only on the boxes that hold a kink', () => {
    expect(bound('-abs(t - 0.3)', 0.4, 1).estimator).toBeDefined();
    const atKink = bound('-abs(t - 0.3)', 0, 1);
    expect(atKink.estimator).toBeUndefined();
    expect(atKink.upper).toBeCloseTo(0, 12);
  });
});
