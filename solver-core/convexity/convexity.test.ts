import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readModel } from '../language/read.ts';
import { finiteViolation } from '../verify/feasibility/violation.ts';
import { evaluate } from '../model/calculus/evaluate.ts';
import { declared, randomBox, randomComposition } from '../testing/random-compositions.ts';
import { problemFrom } from '../testing/readings.ts';
import { runOf } from '../testing/runs.ts';
import { classify } from './classify.ts';

const VARIABLES = 'var x; var y; var p >= 0; var q >= 0;';

test.each([
  ['minimize x; x + y >= 1;', 'Linear program'],
  ['minimize abs(x) + max(y, 1);', 'Piecewise linear program'],
  ['minimize x; x/(1 + p) <= 2;', 'Linear program with ratios'],
  ['minimize x^2 + x*y + y^2;', 'Quadratic program'],
  ['minimize x^4;', 'Second-order cone program'],
  ['minimize exp(x);', 'Convex program'],
  ['minimize x*y;', 'Nonlinear program, not shown convex'],
  ['minimize y; c {t in [0, 1]}: (x - t)^4 + t*p^3 <= y;', 'Second-order cone SIP'],
])('%s is a %s', (model, label) => {
  expect(classify(problemFrom(VARIABLES + model)).label).toBe(`${label}, 4 variables`);
});

test.each([
  'log(exp(x) + exp(y))',
  'p*log(p)',
  'p*log(p/q) - p + q',
  'p*(log(p) - log(q))',
  '-q*log(1 + 2*p/q)',
  'q*exp(x/q)',
  '-log(1 - 1/(1 + exp(x - y)))',
  '-log(1 - exp(x)/(1 + exp(x)))',
  'log(cosh(x - y))',
  '-log(p*q)',
  '-1/(1/p + 1/q)',
  '-(sqrt(p) + 2*sqrt(q))^2',
  '2^x',
  'abs(x)^pi',
  'p*exp(p)',
])('%s is convex, though it has no cones', (objective) => {
  expect(classify(problemFrom(`${VARIABLES} minimize ${objective};`))).toMatchObject({ convex: true, conic: false });
});

describe('an explanation underlines the smallest part at fault', () => {
  test.each([
    ['minimize x^2 + 3*x*y + y^2;', '3*x*y', /quadratic form .* is indefinite/],
    ['minimize abs(y) + x^3;', 'x^3', /odd power .* Bound it/],
    ['minimize y^2 + sqrt(p);', 'sqrt(p)', /concave, but minimizing needs a convex/],
    ['maximize p + abs(x);', 'abs(x)', /convex, but maximizing needs a concave/],
    ['minimize p + 1/x;', '1/x', /divisor may change sign/],
    ['minimize p/q + x;', 'p/q', /as in x\^2 \/ y/],
    ['minimize p + (x^2 - 1)^2;', '(x^2 - 1)^2', /write max\(…, 0\)/],
    ['minimize p + max(y, sin(x));', 'sin(x)', /sin is neither convex nor concave/],
    ['minimize x; c: x^2 + y^2 = 1;', 'c: x^2 + y^2 = 1', /in c: an equality is convex only if it is linear/],
    ['minimize y; c {t in [0, 1]}: x + (t - 0.5)*abs(p - 1) <= y;', 'abs(p - 1)', /in c:/],
  ])('%s', (model, part, message) => {
    const text = VARIABLES + model;
    const [diagnostic] = classify(problemFrom(text)).diagnostics;
    expect(diagnostic.message).toMatch(message);
    expect(text.slice(diagnostic.span.from, diagnostic.span.to)).toBe(part);
  });

  test('a formulation that is asked for is refused with it', () => {
    const { result } = runOf('var x; var y; minimize x*y;', { options: { formulation: 'merged' } });
    expect(result).toMatchObject({ status: 'error', message: expect.stringMatching(/formulation=merged.*indefinite/) });
  });
});

test.each([
  [2, true],
  [2.001, false],
])('a chain of 500 variables with the coupling %d is convex: %s', (coupling, convex) => {
  const model = `var x {1..500}; minimize 2*sum {i in 1..500} x[i]^2 - ${coupling}*sum {i in 1..499} x[i]*x[i+1];`;
  expect(classify(problemFrom(model)).convex).toBe(convex);
});

describe('random models that the rules call convex', () => {
  const uses = ['minimize #;', 'maximize #;', 'minimize x - y; # <= 1.3;', 'minimize x + z; # >= 1.3;'];
  const shares = fc.array(fc.integer({ min: 1, max: 999 }), { minLength: 3, maxLength: 3 });
  const samples = fc.sample(fc.noBias(shares), { seed: 1, numRuns: 40 });
  const models = fc
    .sample(fc.tuple(randomComposition, randomBox, fc.constantFrom(...uses)), { seed: 1, numRuns: 1200 })
    .flatMap(([expression, box, use]) => {
      const text = declared(box) + use.replace('#', expression);
      const { problem } = readModel(text);
      if (!problem || !classify(problem).convex) return [];
      const valueAt = (x) => (finiteViolation(problem, x).violation > 0 ? NaN : evaluate(problem.objective, x));
      const points = samples.map((share) =>
        Float64Array.from(box, ([lo, hi], j) => lo + (share[j] * (hi - lo)) / 1000),
      );
      return [{ text, problem, valueAt, points: points.filter((x) => Number.isFinite(valueAt(x))) }];
    })
    .filter(({ points }) => points.length > 1);

  test('lie below their chords', () => {
    expect(models.length).toBeGreaterThan(250);
    const breaches = models.filter(({ valueAt, points }) =>
      points.slice(1).some((x, k) => {
        const chord = 0.382 * valueAt(x) + 0.618 * valueAt(points[k]);
        return !(
          valueAt(x.map((value, j) => 0.382 * value + 0.618 * points[k][j])) <=
          chord + 1e-9 * (1 + Math.abs(chord))
        );
      }),
    );
    expect(breaches.map(({ text }) => text)).toEqual([]);
  });

  test('have no sampled point below their optimum', () => {
    let optimal = 0;
    for (const { text, problem, valueAt, points } of models.slice(0, 150)) {
      const { status, objective } = runOf(problem).result;
      expect(['optimal', 'inaccurate'], text).toContain(status);
      if (status !== 'optimal') continue;
      const best = Math.min(...points.map(valueAt));
      expect(problem.sense * objective, text).toBeLessThanOrEqual(best + 1e-6 * (1 + Math.abs(best)));
      optimal++;
    }
    expect(optimal).toBeGreaterThan(145);
  });
});
