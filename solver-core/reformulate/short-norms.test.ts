import { expect, test } from 'vitest';
import { problemFrom } from '../testing/readings.ts';
import { runOf } from '../testing/runs.ts';
import { withShortNorms } from './short-norms.ts';

const DATA = 'param a {1..2, 1..300, 0..4} := Normal01(); var y {1..4}; var r;';
const tail = (k, constant = `a[${k},j,0]`) => `{j in 1..300} (${constant} - sum {i in 1..4} a[${k},j,i] * y[i])`;

test.each([
  ['two cones', `maximize y[1] + y[2] - r; c {k in 1..2}: norm(${tail('k')}) <= r;`],
  ['rows without constants', `maximize y[1] + y[2]; c: norm(${tail(1, 0)}) <= 1;`],
  ['a weighted norm with a further entry', `maximize y[1] - r; c: 3 * norm(${tail(1)}, y[2] - 9) <= r;`],
  ['a norm in the objective', `minimize norm(${tail(1)}) + abs(y[1]) + abs(r); c: y[2] >= 1;`],
  ['a conflict', `minimize r; c: norm(${tail(1)}) <= 20; d: y[1] >= 5;`],
])('short norms keep the verdict, the optimum and the multipliers of %s', (_, model) => {
  const problem = problemFrom(DATA + model);
  expect(withShortNorms(problem)).not.toBeNull();
  const [short, tall] = ['auto', 'interior-point'].map((method) => runOf(problem, { method, tolerance: 1e-10 }).result);
  expect(short.status).toBe(tall.status);
  expect(short.objective ?? 0).toBeCloseTo(tall.objective ?? 0, 8);
  const direction = ({ multiplier }) => multiplier.map((entry) => entry / multiplier[0]);
  expect(short.active.map(direction)).toEqual(
    tall.active.map((active) => direction(active).map((entry) => expect.closeTo(entry, 3))),
  );
});

test('a fit that is nearly exact keeps its rows, because their Gram matrix would lose its digits', () => {
  const problem = problemFrom('var a; var b; minimize norm({j in 1..1000} (a + b * j - j + 1e-6 * (-1)^j));');
  expect(withShortNorms(problem)).toBeNull();
});
