import { expect, it } from 'vitest';
import { simplifyPaths } from './simplify.ts';

it('drops the points inside a straight stretch, and keeps a narrow spike, a closed shape and each gap', () => {
  expect(simplifyPaths('M0,9L1,9L2,9L2,-5L2.1,9L3,9L4,9M5,0L6,1L7,2')).toBe('M0,9L2,9L2,-5L2.1,9L4,9M5,0L7,2');
  expect(simplifyPaths('M0,0L1,0L2,0L2,2L0,0z')).toBe('M0,0L2,0L2,2L0,0z');
});
