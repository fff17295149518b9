import { expect, test } from 'vitest';
import type { Iteration } from '../solver-core/run/result.ts';
import { shownIteration } from './service/abridge.ts';
import { History, MAX_ITERATIONS, MAX_VARIABLES } from './shown.ts';

const iteration = (number: number, more: Partial<Iteration> = {}) =>
  shownIteration({ number, x: new Float64Array(1), kept: [], added: [], dropped: [], ...more } as Iteration);

test('a long run is thinned evenly, keeps both its ends, and is exported whole', () => {
  const history = new History();
  for (let number = 1; number <= 5555; number++) history.add(iteration(number));
  const numbers = history.iterations.map(({ number }) => number);
  expect(numbers.length).toBeLessThanOrEqual(MAX_ITERATIONS);
  expect([numbers[0], numbers.pop()]).toEqual([1, 5555]);
  expect(numbers).toEqual(numbers.map((_, k) => 1 + 8 * k));
  expect(history.trace).toHaveLength(5555);
});

test('a large problem keeps only its newest point, and samples of its indices with their true counts', () => {
  const history = new History();
  const kept = Array.from({ length: 5000 }, (_, k) => ({ constraint: 0, at: [k] }));
  for (const number of [1, 2]) history.add(iteration(number, { x: new Float64Array(MAX_VARIABLES + 1), kept }));
  expect(history.iterations.map(({ x, kept }) => [x.length, kept.length])).toEqual([
    [0, 300],
    [MAX_VARIABLES + 1, 300],
  ]);
  expect(history.trace[0].kept).toBe(5000);
});
