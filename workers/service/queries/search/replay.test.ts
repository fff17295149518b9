import { describe, expect, it } from 'vitest';
import { problemFrom } from '../../../../solver-core/testing/readings.ts';
import { runOf } from '../../../../solver-core/testing/runs.ts';
import { innerSearch, proofOf } from './replay.ts';

const TANGENT = `var x {1..3}; minimize sum {i in 1..3} x[i] / i;
  above {t in [0, 1]}: sum {i in 1..3} x[i] * t^(i-1) >= tan(t);`;
const view = (splits = null, plane = [0, 1]) => ({ splits, plane });
const request = (...x) => ({ x: Float64Array.from(x), epsilons: [1e-9], tightens: true });
const areaOf = ({ points: [[left, bottom], , [right, top]] }) => (right - left) * (top - bottom);
const sum = (values) => values.reduce((total, value) => total + value, 0);

describe('the inner search, replayed', () => {
  it.each(['tight', 'early'])('is the %s search that each iteration ran', (kind) => {
    const problem = problemFrom(TANGENT);
    const { iterations } = runOf(problem, { method: 'branch-and-bound', options: { 'inner-search': kind } });
    expect(iterations.length).toBeGreaterThan(4);
    for (const { check } of iterations.map(({ detail }) => detail)) {
      const { splitCount, upper, highest } = innerSearch(problem, check.request, 0, view());
      expect([1 + 2 * splitCount, upper, highest.value]).toEqual([check.boxes, check.bounds[0], check.violation]);
    }
  });

  it('begins with the interpolant plus K/2 (t − a)(b − t)', () => {
    // The second derivative of x sin t reaches 1 on [0, 3], and intervals bound the function itself by 1.
    const problem = problemFrom('var x; c {t in [0, 3]}: x * sin(t) <= 0;');
    const [{ points }] = innerSearch(problem, request(1), 0, view(0)).boxes;
    for (const [t, bound] of points)
      expect(bound).toBeCloseTo(Math.min(1, (Math.sin(3) * t) / 3 + (t * (3 - t)) / 2), 9);
  });

  it('keeps every bound above the constraint, and closes in from both sides', () => {
    const problem = problemFrom(TANGENT);
    const violation = (t) => Math.tan(t) - 0.09 - 0.42 * t - 1.05 * t ** 2;
    const after = (splits) => innerSearch(problem, request(0.09, 0.42, 1.05), 0, view(splits));
    const last = after(null);
    expect(last.splitCount).toBeGreaterThan(3);
    for (let splits = 1; splits <= last.splitCount; splits++) {
      const [before, now] = [after(splits - 1), after(splits)];
      expect(now.boxes).toHaveLength(splits + 1);
      expect(before.boxes.some(({ isPruned }) => !isPruned)).toBe(true);
      expect(now.upper).toBeLessThanOrEqual(before.upper);
      expect(now.highest.value).toBeGreaterThanOrEqual(before.highest.value);
      for (const [t, bound] of now.boxes.flatMap(({ points }) => points)) {
        expect(bound).toBeGreaterThan(violation(t) - 1e-12);
      }
    }
    expect(last.boxes.every(({ isPruned }) => isPruned)).toBe(true);
  });

  it('leaves boxes open when it ends early at a violation', () => {
    const early = { ...request(0.09, 0.41, 1.06), tightens: false };
    const { highest, boxes } = innerSearch(problemFrom(TANGENT), early, 0, view());
    expect(highest.value).toBeGreaterThan(0);
    expect(boxes.some(({ isPruned }) => !isPruned)).toBe(true);
  });

  it('tiles a slice through the worst point of three indices', () => {
    const problem = problemFrom(`var x; c {u in [0, 1], v in [0, 2], w in [0, 3]}: sin(2*u) * sin(v) * sin(w) <= x;`);
    for (const [plane, area] of [
      [[0, 1], 2],
      [[1, 2], 6],
    ]) {
      const { boxes, highest, splitCount } = innerSearch(problem, request(1.01), 0, view(null, plane));
      expect(boxes.length).toBeLessThan(splitCount + 1);
      expect(sum(boxes.map(areaOf))).toBeCloseTo(area, 10);
      expect(highest.value).toBeCloseTo(-0.01, 2);
    }
  });
});

it('the proof of the automatic method is replayed to the same bound', () => {
  const problem = problemFrom(TANGENT);
  const { x, feasibility } = runOf(problem).iterations.at(-1).incumbent;
  const { upper, boxes } = proofOf(problem, x, 0, view());
  expect(upper).toBe(feasibility.violationBound);
  expect(Math.max(...boxes.flatMap(({ points }) => points.map(([, bound]) => bound)))).toBeLessThanOrEqual(0);
  expect(sum(boxes.map(({ points }) => points.at(-1)[0] - points[0][0]))).toBeCloseTo(1, 12);
});
