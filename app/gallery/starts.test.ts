import { describe, expect, it } from 'vitest';
import { ENTRIES } from './entries.ts';
import { solved } from './solved.ts';
import { STARTS, startsOf } from './starts.ts';

const entry = (id) => ENTRIES.find((candidate) => candidate.id === id);

describe('the starts of the examples', () => {
  const starts = Object.entries(STARTS).flatMap(([model, byMethod]) =>
    Object.entries(byMethod).map(([method, options]) => ({ model, method, options })),
  );

  it.each(starts)('begin $model with $method at a plain violation', ({ model, method, options }) => {
    const { iterations, result } = solved(model, { method, options });
    expect(iterations[0].violation).toBeGreaterThan(1e-3);
    if (method === 'grid') return;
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
