import { expect, test } from 'vitest';
import { runOf } from '../../testing/runs.ts';

test.each([
  ['var x; minimize 3*x; c: 2*x >= 1;', 1.5],
  ['var x; maximize 3*x; c: 2*x <= 1;', 1.5],
  ['var x >= 1; minimize 3*x;', 3],
  ['var x; minimize 3*x; c {t in [0, 1]}: 2*x >= t;', 1.5],
  ['var x; minimize 3*x; c: 1 <= 2*x <= 4;', -1.5],
  ['var x; maximize 3*x; c: 1 <= 2*x <= 4;', 1.5],
  ['var x; minimize 3*x; c: 2*x = 1;', -1.5],
  ['var x; maximize 3*x; c: 1 = 2*x;', -1.5],
  ['var x := 1; maximize 3*x; c: x^2 = 1;', 1.5],
])('the multiplier in "%s" is %f', (text, price) => {
  expect(runOf(text).result.active.map(({ multiplier }) => multiplier)).toEqual([[expect.closeTo(price, 5)]]);
});
