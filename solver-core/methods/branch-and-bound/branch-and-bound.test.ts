import { describe, expect, test } from 'vitest';
import { startRun } from '../../run/driver.ts';
import { problemFrom } from '../../testing/readings.ts';
import { runOf } from '../../testing/runs.ts';
import { fractionToSlaterPoint } from '../../sip/bounds.ts';
import { checkFeasibility } from './feasibility-check.ts';

const METHOD = { method: 'branch-and-bound' };
const DISC = 'var x; var y; minimize f: -3*x - 4*y; c {t in [0, 2*pi]}: x*cos(t) + y*sin(t) <= 1;';

test.each([
  [1.01, 'feasible'],
  [1 - 1e-7, 'nearly-feasible'],
  [0.99, 'violated'],
])('Algorithm 2.1 on w = %f above a sine takes the exit "%s"', (w, exit) => {
  const request = { x: Float64Array.of(w), epsilons: [1e-6], tightens: false };
  const check = checkFeasibility(problemFrom('var w; c {t in [0, 3]}: sin(t) <= w;'), request, () => false);
  expect(check.exit).toBe(exit);
  expect(check.bounds[0]).toBeGreaterThanOrEqual(1 - w);
});

test('Proposition 3.2 takes the largest fraction that any constraint needs, and all of it without room', () => {
  expect(fractionToSlaterPoint([1, 1, -5], [-3, -1, -1], [0, 0, 0])).toBe(0.5);
  expect(fractionToSlaterPoint([1], [0], [0])).toBe(1);
});

describe.each(['tight', 'early'])('with the %s inner search', (search) => {
  const { result, iterations } = runOf(DISC, { ...METHOD, options: { 'inner-search': search } });

  test('Lf rises and Uf falls until they meet at the optimum', () => {
    const lower = iterations.map(({ lowerBound }) => lowerBound ?? -Infinity);
    const upper = iterations.map(({ upperBound }) => upperBound ?? Infinity);
    expect(lower).toEqual(lower.toSorted((a, b) => a - b || 0));
    expect(upper).toEqual(upper.toSorted((a, b) => b - a || 0));
    expect(result).toMatchObject({ status: 'optimal', certified: true, objective: expect.closeTo(-5, 6) });
  });

  test('phase 2 begins at a centre and improves by combining', () => {
    const lines = iterations.map(({ line }) => line);
    expect(lines.slice(0, 2)).toEqual(['discretize', 'centre']);
    expect(lines).toContain('combine');
  });
});

test('stopping in phase 2 returns a proved point with its gap', () => {
  const run = startRun(problemFrom(DISC), METHOD);
  while (run.next().value.detail.phase === 1);
  const { status, certified, x, objective, lowerBound, upperBound } = run.stop();
  expect([status, certified, upperBound]).toEqual(['stopped', true, objective]);
  expect(Math.hypot(...x)).toBeLessThan(1);
  expect(lowerBound).toBeLessThan(-5);
});

test('Algorithm 5.1 refines the grid until the problem is bounded', () => {
  const { result, iterations } = runOf(DISC, { ...METHOD, options: { cells: 1 } });
  expect(iterations[0].line).toBe('grid');
  expect(result.status).toBe('optimal');
});
