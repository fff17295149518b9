import { describe, expect, test } from 'vitest';
import { METHODS } from '../methods/table.ts';
import { problemFrom } from '../testing/readings.ts';
import { runOf } from '../testing/runs.ts';
import { startRun } from './driver.ts';

const ABOVE_SINE = 'var w; minimize f: w; c {t in [0, 3]}: w >= sin(t);';

describe('a request', () => {
  test.each([
    [{ method: 'exchnge' }, /Did you mean exchange\?/],
    [{ method: 'grid', options: { point: 3 } }, /Did you mean points\?/],
    [{ method: 'grid', options: { schedule: 'long-step' } }, /belongs to constraint-generation/],
    [{ method: 'grid', options: { points: '2.5' } }, /whole number from 2/],
    [{ method: 'exchange', options: { drop: 'maybe' } }, /true or false/],
    [{ tolerance: NaN }, /tolerance must be/],
    [{ method: 'interior-point' }, /interior-point/],
  ])('%j is refused with its cause', (request, message) => {
    expect(runOf(ABOVE_SINE, request).result).toMatchObject({
      status: 'error',
      message: expect.stringMatching(message),
    });
  });

  test('with no time left is stopped', () => {
    expect(runOf(ABOVE_SINE, { timeLimit: 0 }).result).toMatchObject({ status: 'stopped', certified: false });
  });
});

test('a stopped run returns its last iterate, and stays stopped', () => {
  const run = startRun(problemFrom(ABOVE_SINE), { method: 'exchange' });
  const { x } = run.next().value;
  const result = run.stop();
  expect(result).toMatchObject({ status: 'stopped', x, iterations: 1, certified: false });
  expect(run.next()).toEqual({ done: true, value: result });
});

test.each(METHODS.filter((method) => !method.refusal(problemFrom(ABOVE_SINE), { points: 5, cells: 5 })))(
  'each iteration of $id lights a line of its pseudocode',
  ({ id, pseudocode }) => {
    const lines = runOf(ABOVE_SINE, { method: id }).iterations.map(({ line }) => line);
    expect(lines.length).toBeGreaterThan(0);
    expect(pseudocode.map((line) => line.id)).toEqual(expect.arrayContaining(lines));
  },
);
