import { expect, test } from 'vitest';
import { problemFrom } from '../../testing/readings.ts';
import { alongPath } from './along-path.ts';
import { LINEAR, lowerSign, monomial, upperSign } from './expansion.ts';

const farOut = (formula) => alongPath(problemFrom(`var x; minimize ${formula};`).objective, () => monomial(1, LINEAR));

test.each([
  ['x * log(x) / 1000 - x', 1e-3, [1, 1, 0]],
  ['(x + 1)^2 - x^2', 2, [1, 0, 0]],
  ['sqrt(x^2 + x) - x', 0.5, [0, 0, 0]],
  ['norm(x, 3) - x', 4.5, [-1, 0, 0]],
  ['x * (log(x + 1) - log(x))', 1, [0, 0, 0]],
  ['(1 + 1/x)^x', Math.E, [0, 0, 0]],
  ['log(log(x)) + sin(x) + exp(-x)', 1, [0, 0, 1]],
  ['min(x^2, 1e9 * x)', 1e9, [1, 0, 0]],
  ['if x > 1e30 then x else -x', 1, [1, 0, 0]],
])('%s leads with %f times the powers %j of x, log x and log log x', (formula, coefficient, order) => {
  const [leading] = farOut(formula).terms;
  expect(leading.order).toEqual(order);
  expect(leading.coefficient.lo / coefficient).toBeCloseTo(1, 12);
  expect(leading.coefficient.hi / coefficient).toBeCloseTo(1, 12);
});

test.each(['sqrt(1 - x)', 'log(5 - x)', 'tan(x)', '1 / sin(x)', 'sqrt(sin(x))'])(
  '%s is not defined far out',
  (formula) => {
    expect(farOut(formula)).toBeNull();
  },
);

test('x * sin(x) has no sign', () => {
  expect([lowerSign(farOut('x * sin(x)')), upperSign(farOut('x * sin(x)'))]).toEqual([-1, 1]);
});
