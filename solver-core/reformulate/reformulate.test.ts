import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { sparsityOf } from '../conic/sparsity.ts';
import { classify } from '../convexity/classify.ts';
import { solveConic } from '../finite/cone/solve.ts';
import { evaluate } from '../model/calculus/evaluate.ts';
import { problemFrom } from '../testing/readings.ts';
import { runOf } from '../testing/runs.ts';
import { FORMULATIONS } from './formulation.ts';
import { listingOf } from './listing.ts';
import { reformulate } from './reformulate.ts';
import { sizeOf } from './size.ts';

const example = (id, n) =>
  problemFrom(readFileSync(new URL(`../../public/examples/${id}.mod`, import.meta.url), 'utf8'), { overrides: { n } });

/** Through the cones alone, with no second opinion. */
function byCones(problem, formulation) {
  const run = solveConic(problem, { tolerance: 1e-8, formulation });
  for (let next = run.next(); ; next = run.next()) if (next.done) return next.value;
}

describe('the figures of Kobayashi, Kim and Kojima', () => {
  test('n = 4 gives the orders 10, 9, 7 and 38, 29, 23 nonzeros', () => {
    const problem = example('chained-singular', 4);
    const parts = FORMULATIONS.map(
      (formulation) => sparsityOf(reformulate(problem, { formulation }).program).sparsePart,
    );
    expect(parts.map(({ order }) => order)).toEqual([10, 9, 7]);
    expect(parts.map(({ nonzeros }) => nonzeros)).toEqual([38, 29, 23]);
  });

  test.each([
    ['chained-singular', 'split', 8982, 3994, 10978],
    ['chained-singular', 'mixed', 6988, 2997, 8984],
    ['chained-singular', 'merged', 4992, 1999, 6988],
    ['arwhead', 'merged', 4997, 2000, 4997],
    ['engval1', 'merged', 4997, 2000, 4997],
  ])('%s, %s, has the size of its table at n = 1000', (id, formulation, rows, variables, nonzeros) => {
    expect(sizeOf(reformulate(example(id, 1000), { formulation }))).toMatchObject({ rows, variables, nonzeros });
  });

  test.each(['chained-p2', 'chained-p4', 'chained-p6', 'nondquar'])(
    'the factor of %s grows in proportion to n',
    (id) => {
      const entries = (n) => sparsityOf(reformulate(example(id, n), { formulation: 'merged' }).program).factor.nonzeros;
      expect(entries(400) / entries(100)).toBeLessThan(4.3);
    },
  );
});

describe('each rule keeps the optimum in every formulation', () => {
  const sumOf = (count, term) => Array.from({ length: count }, (_, k) => term(k + 1)).reduce((a, b) => a + b);
  test.each([
    ['squares', 'var x; var y; minimize (x - 1)^2 + 2*(y + 2)^2; x + y = 2;', 6],
    ['a power 2^p', 'var x; minimize x^8 - 8*x;', -7],
    ['another even power', 'var x; minimize x^6 + 6*x;', -5],
    ['an odd power with a bound', 'var x >= 0; minimize x^3 - 3*x;', -2],
    ['an odd power of a negative base', 'var x <= 0; maximize x^3 - 3*x;', 2],
    ['a bound written as a constraint', 'var x; minimize x^3 - 3*x; 2*x >= 0;', -2],
    ['a rational power', 'var x; minimize x^1.5 - 3*x;', -4],
    ['a power of abs', 'var x; minimize abs(x)^1.5 + 3*x;', -4],
    ['a power of a sum of squares', 'var x; var y; minimize (x^2 + y^2)^2; x + y = 2;', 4],
    ['a root', 'var x; maximize 3*x^(1/3) - x;', 2],
    ['a root of a concave function', 'var x; maximize x + sqrt(1 - x^2);', Math.SQRT2],
    ['a weighted mean', 'var x >= 0; var y >= 0; maximize x^0.3 * y^0.7; x + y <= 1;', 0.3 ** 0.3 * 0.7 ** 0.7],
    [
      'a mean of five',
      'var x {1..5} >= 0; maximize (prod {i in 1..5} x[i])^0.2; sum {i in 1..5} i*x[i] <= 5;',
      120 ** -0.2,
    ],
    ['a norm', 'var x; var y; minimize norm(x - 3, y - 4) + 2*norm(x, y);', 5],
    ['a root of squares', 'var x; minimize sqrt(1 + x^2) + sqrt(4 + (4 - x)^2);', 5],
    ['a root of an expanded square', 'var x; minimize sqrt(x^2 - 2*x + 5);', 2],
    ['a root of higher powers', 'var x; var y >= 2; minimize sqrt(x^2 + y^4); x >= 3;', 5],
    ['a 3-norm', 'var x; var y; minimize (abs(x)^3 + abs(y)^3)^(1/3); x + y = 2;', 2 ** (1 / 3)],
    ['a square over an affine function', 'var x >= 2; var y >= 0; minimize x^2/(1 + y) + y;', 3],
    ['a fourth power over one', 'var x >= 2; var y >= 0; minimize x^4/y + y;', 8],
    ['a reciprocal', 'var q >= 0; minimize 10000/q + q;', 200],
    ['a reciprocal of a product', 'var x >= 0; var y >= 0; minimize 1/(x*y) + x + y;', 3],
    ['a delay', 'var x >= 0, <= 2; minimize x/(2 - x) - 2*x;', -1],
    ['abs', 'var x; minimize sum {i in 1..5} abs(x - i^2);', 36],
    ['max', 'var x; minimize max(x^2, (x - 2)^2, -x);', 1],
    ['min', 'var x; maximize min(sqrt(x), 6 - x);', 2],
    ['a squared hinge', 'var x; minimize max(0, 2 - x)^2 + 2*x;', 3],
    ['an expanded quadratic form', 'var x; var y; minimize x^2 + 3*x*y - 2*y*x + y^2 - 3*x;', -3],
    ['a product of affine functions', 'var p; maximize p*(100 - 2*p);', 1250],
    ['a variance', 'var x {1..2}; minimize (x[1]^2 + x[2]^2)/2 - ((x[1] + x[2])/2)^2; x[1] >= x[2] + 4;', 4],
    [
      'a large singular form',
      'var x {0..100}; maximize x[100] - x[0]; sum {i in 1..100} (x[i]^2 - 2*x[i]*x[i-1] + x[i-1]^2) <= 1;',
      10,
    ],
    [
      'a large form of rank one',
      'var x {1..70} <= 1; minimize sum {i in 1..70, j in 1..70} i*j*x[i]*x[j] - 2*sum {i in 1..70} i*x[i];',
      -1,
    ],
    ['a long square', 'var x {1..9} >= 1; minimize (sum {i in 1..9} i*x[i])^2;', sumOf(9, (i) => i) ** 2],
    ['a hyperbola', 'var x >= 0; var y >= 0; minimize x + 4*y; x*y >= 1;', 4],
    ['a cone in squares', 'var x; var y; var z >= 0; minimize z; x^2 + y^2 <= z^2; x + y >= 2;', Math.SQRT2],
    ['a ratio', 'var x >= 0; var y >= 0; minimize 2*x + y; (3*x + y)/(x + y) >= 2; x + y >= 1;', 1.5],
    ['a ratio that is fixed', 'var x; var y >= 1; minimize x + y; x/y = 3;', 4],
  ])('%s', (_, model, optimum) => {
    const problem = problemFrom(model);
    expect(classify(problem).conic).toBe(true);
    for (const formulation of [undefined, ...FORMULATIONS]) {
      const { status, x, bound } = byCones(problem, formulation);
      expect(status, formulation).toBe('solved');
      for (const value of [evaluate(problem.objective, x), bound]) {
        expect(Math.abs(problem.sense * value - optimum) / Math.abs(optimum), formulation).toBeLessThan(1e-6);
      }
    }
  });
});

describe('a multiplier is the price of its constraint as typed', () => {
  test.each([
    ['a row', 'var x; var y; minimize x^2 + y^2; c: x + y <= -2 + SHIFT;'],
    ['an equality', 'var x; var y; minimize x^4 + y^2; c: x + y = 2 + SHIFT;'],
    ['squares', 'var x; var y; maximize x + y; c: 3*x^2 + y^2 <= 5 + SHIFT;'],
    ['mixed powers', 'var x; var y; maximize x + y; c: x^2 + 2*y^4 + x <= 5 + SHIFT;'],
    ['a lone power', 'var x; maximize x; c: 2*x^6 <= 5 + SHIFT;'],
    ['a weighted norm', 'var x; var y; maximize x + y; c: 2*norm(x, y - 1) <= 5 + SHIFT;'],
    ['a 3-norm', 'var x; var y; maximize x + y; c: (abs(x)^3 + abs(y)^3)^(1/3) <= 2 + SHIFT;'],
    ['a maximum', 'var x; var y; maximize x + y; c: max(x^2, 2*y) <= 3 + SHIFT;'],
    ['a quotient', 'var x; var y >= 0; maximize x - y; c: x^2/y <= 3 + SHIFT;'],
    ['a mean', 'var x >= 0; var y >= 0; minimize x + y; c: -x^0.2 * y^0.5 <= -2 + SHIFT;'],
    ['a hyperbola', 'var x >= 0; var y >= 0; minimize x + 4*y; c: -x*y <= -9 + SHIFT;'],
    ['a ratio', 'var x; var y >= 1, <= 3; maximize x; c: x/y <= 2 + SHIFT;'],
    ['a ratio beside exp', 'var x; var y >= 1; maximize x - exp(y); c: x/y <= 5 + SHIFT;'],
    ['an exponential', 'var x; var y; maximize x + y; c: exp(x) + exp(2*y) <= 3 + SHIFT;'],
    ['a circle', 'var x := 1; var y := 1; maximize x + y; c: x^2 + y^2 = 3 + SHIFT;'],
  ])('%s', (_, model) => {
    const solved = (shift, formulation = 'auto') =>
      runOf(model.replace('SHIFT', `(${shift})`), { method: 'interior-point', options: { formulation } }).result;
    const problem = problemFrom(model.replace('SHIFT', '0'));
    const price = (problem.sense * (solved(-0.01).objective - solved(0.01).objective)) / 0.02;
    for (const formulation of ['auto', ...(classify(problem).conic ? FORMULATIONS : [])]) {
      const { multiplier } = solved(0, formulation).active.find(({ constraint }) => constraint === 'c');
      expect(multiplier[0] / price, formulation).toBeCloseTo(1, 2);
    }
  });

  test('a cone has a vector, which points against the slack', () => {
    const [{ multiplier }] = runOf('var x; var y; maximize 3*x + 4*y; c: norm(x, y) <= 1;').result.active;
    expect(multiplier).toEqual([5, -3, -4].map((value) => expect.closeTo(value, 4)));
  });
});

test('the listing writes each cone as the inequality that it stands for', () => {
  const model = 'var x >= 1; var y; minimize f: x^4 + y^2/x - 2; disc: norm(x, 2*y - 1) <= 5; x + y = 3;';
  expect(listingOf(reformulate(problemFrom(model)))).toEqual({
    objective: 'w₁² + w₂ − 2',
    parts: [
      { kind: 3, owner: 'f', count: 2, lines: ['x² ≤ w₁', 'y² ≤ w₂ · x'] },
      { kind: 3, owner: 'disc', count: 1, lines: ['‖x, 2 y − 1‖ ≤ 5'] },
      { kind: 'equality', owner: null, count: 1, lines: ['x + y = 3'] },
      { kind: 'inequality', owner: null, count: 1, lines: ['x ≥ 1'] },
    ],
    unlisted: 0,
  });
});
