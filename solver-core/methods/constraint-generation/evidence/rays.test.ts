import { expect, test } from 'vitest';
import { rayCandidates } from './rays.ts';

const cut = (...a) => ({ a: Float64Array.from(a), tangent: { source: { kind: 'row' } } });

test.each([1, 2, 5])('the way is made parallel to a cut that it follows, listed %i times', (copies) => {
  const cuts = Array.from({ length: copies }, () => cut(Math.SQRT1_2, -Math.SQRT1_2, 0));
  const [, parallel] = rayCandidates(cuts, new Float64Array(3), Float64Array.of(1e6 + 3, 1e6 - 3, 7));
  [1e6, 1e6, 7].forEach((entry, j) => expect(parallel[j]).toBeCloseTo(entry, 8));
});
