import { describe, expect, it } from 'vitest';
import { solved } from '../gallery/solved.ts';
import { haltsOf, idleBetween, nextHalt } from './cursor.ts';

const index = { constraint: 0, at: [0.5] };
const still = { x: [1, 2], kept: [], added: [], dropped: [], lowerBound: 1, upperBound: 1.0001 };
const runWith = (...changes) => changes.map((change, k) => ({ ...still, number: k + 1, ...change }));

describe('the cursor', () => {
  it.each([
    { x: [1.01, 2] },
    { x: [] },
    { added: [index] },
    { dropped: [index] },
    { kept: [index] },
    { upperBound: null },
    { upperBound: 1.1 },
    { upperBound: 1.000001 },
  ])('halts at the change %j', (change) => {
    expect(haltsOf(runWith({}, {}, change, change))).toEqual([0, 2, 3]);
  });

  it('passes over changes too small to see, until they add up', () => {
    const run = runWith(...Array.from({ length: 8 }, (_, k) => ({ x: [1 + 0.0008 * k, 2] })));
    expect(haltsOf(run)).toEqual([0, 3, 6, 7]);
  });

  it('leaves an idle iteration in either direction, and stays within the run', () => {
    const run = runWith({}, {}, {}, {}, {});
    expect([nextHalt(run, 2, -1), nextHalt(run, 2, 1)]).toEqual([0, 4]);
    expect([nextHalt(run, 0, -1), nextHalt(run, 4, 1)]).toEqual([undefined, undefined]);
    expect([idleBetween(run, 1, 5), idleBetween(run, 3, 1), idleBetween(run, 1, 2)]).toEqual([3, 1, 0]);
  });

  it('passes over the halvings of γ, and over no exchange', () => {
    const { iterations } = solved('tangent', { method: 'exchange' });
    const halts = haltsOf(iterations);
    expect(halts.length).toBeLessThan(iterations.length / 2);
    expect(halts).toEqual(expect.arrayContaining(iterations.flatMap(({ added }, k) => (added.length > 0 ? k : []))));
  });
});
