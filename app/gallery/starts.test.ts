import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { startRun } from '../../solver-core/run/driver.ts';
import { problemFrom } from '../../solver-core/testing/readings.ts';
import { ENTRIES } from './entries.ts';
import { EXAMPLES, solved } from './solved.ts';
import { STARTS, startsOf } from './starts.ts';

const entry = (id) => ENTRIES.find((candidate) => candidate.id === id);

describe('the starts of the examples', () => {
  const starts = Object.entries(STARTS).flatMap(([model, byMethod]) =>
    Object.entries(byMethod).map(([method, options]) => ({ model, method, options })),
  );

  it.each(starts)('begin $model with $method at a plain violation', ({ model, method, options }) => {
    const problem = problemFrom(readFileSync(new URL(`${model}.mod`, EXAMPLES), 'utf8'));
    expect(startRun(problem, { method, options }).next().value.violation).toBeGreaterThan(1e-3);
    // A grid is not meant to reach the answer.
    if (method === 'grid') return;
    const { result } = solved(model, { method, options });
    const { status, objective } = entry(model).expected;
    expect(result.status, result.message).toBe(status);
    if (objective !== undefined) expect(result.objective).toBeCloseTo(objective, 5);
  });

  it("give way to an example's own options, and leave out a resized model", () => {
    const example = { ...entry('tangent'), setup: { method: 'grid', options: { points: 7 } } };
    expect(startsOf(example)).toEqual({ ...STARTS.tangent, grid: { points: 7 } });
    expect(startsOf({ ...example, setup: { sliders: { n: 8 } } })).toEqual({});
  });
});
