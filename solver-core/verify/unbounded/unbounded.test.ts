import { describe, expect, test } from 'vitest';
import { problemFrom } from '../../testing/readings.ts';
import { runOf } from '../../testing/runs.ts';
import { provesUnbounded } from './unbounded.ts';

const ray = (...direction) => ({ kind: 'ray', direction: Float64Array.from(direction) });
const curve = (...exponents) => ({
  kind: 'curve',
  origin: new Float64Array(2),
  direction: Float64Array.of(1, 1),
  orders: exponents.map((exponent) => [exponent, 0, 0]),
});
const model = (text) => `var x; var y; ${text}`;
const proves = (text, x, path) => provesUnbounded(problemFrom(model(text)), Float64Array.from(x), path, () => false);

describe('the proof of unboundedness', () => {
  test.each([
    ['minimize cosh(x) - y; s.t. c {t in [0, 2]}: x^4 <= 1 + t*y;', ray(0, 1)],
    ['minimize -x; s.t. c {t in [0, 1]}: y >= (x - t)^2 - 1;', curve(1, 3)],
    ['minimize -log(1 + x); s.t. c {t in [0, 1], u in [0, 1]}: sin(t*x) + u <= 2;', ray(1, 0)],
    ['minimize -x; s.t. c {t in [0, 1]}: exp(t*x) + y^2 >= 0.5;', ray(1, 0)],
    ['minimize x; s.t. c {t in [0, 1]}: exp(t*x) <= 1;', ray(-1, 0)],
    ['minimize -x; s.t. c {t in [0, 6]}: abs(sin(t)*x) <= 2*y;', ray(1, 1)],
  ])('accepts a path of %s', (text, path) => {
    expect(proves(text, [0, 0], path)).toBe(true);
  });

  test.each([
    ['a bounded objective', 'minimize exp(-x);', ray(1, 0)],
    ['an objective that turns very far out', 'minimize x*log(1 + x)/1000 - x;', ray(1, 0)],
    ['a slope that rounding could give', 'minimize x - y; s.t. c: x >= y;', ray(1, 1 + 1e-13)],
    ['a distant bound', 'minimize -x; s.t. c: x <= 1e200;', ray(1, 0)],
    ['a row in tiny units', 'minimize -x; s.t. c: 1e-30*x + 1e-30*y <= 1;', ray(1, 0)],
    ['the end of a domain', 'minimize -x; s.t. c {t in [0, 1]}: sqrt(9 - t*x) <= 4;', ray(1, 0)],
    [
      'a branch that is undefined',
      'minimize -x; s.t. c {t in [0, 1]}: (if x > 1 then -sqrt(t - 0.5) else 0) <= 1;',
      ray(1, 0),
    ],
    ['a narrow spike', 'minimize -x; s.t. c {t in [0, 1]}: x*(exp(-((t - 0.37)/1e-7)^2) - 0.5) <= 1;', ray(1, 0)],
    ['a peak that moves towards t = 0', 'minimize -x; s.t. c {t in [0, 1]}: t*x - (t*x)^2 <= 0.2;', ray(1, 0)],
    ['a curve that is too flat', 'minimize -x; s.t. c {t in [0, 2]}: y >= t*x^2;', curve(1, 2)],
    ['a concave constraint', 'minimize -x; s.t. c {t in [1, 2]}: log(1 + t*x) <= 500;', ray(1, 0)],
    ['an oscillation', 'minimize -x; s.t. c {t in [0, 1]}: t*sin(x) <= 0.5;', ray(1, 0)],
    ['an equality that is left', 'minimize -x; s.t. c: y = x^2;', curve(1, 3)],
    ['a direction that is not a number', 'minimize -x;', ray(1, NaN)],
    ['a direction of the wrong length', 'minimize -x;', ray(1)],
  ])('rejects %s', (_, text, path) => {
    expect(proves(text, [0, 0], path)).toBe(false);
  });
});

describe('an unbounded problem', () => {
  const METHODS = ['auto', 'regularized-exchange', 'exchange', 'constraint-generation', 'branch-and-bound', 'grid'];
  test.each(METHODS)('is found by %s, along a ray or a curve', { timeout: 60_000 }, (method) => {
    for (const text of [
      'minimize cosh(x) - y; s.t. c {t in [0, 2]}: (x - t)^2 <= 5 + t*y;',
      'maximize sqrt(x); s.t. c {t in [0, 1]}: t*x - y <= 1;',
      'maximize x; s.t. c {t in [0, 1]}: y >= exp(t*x);',
    ]) {
      expect(runOf(model(text), { method }).result.status, text).toBe('unbounded');
    }
  });

  test.each([
    ['-x', 'y - x^2 >= 0'],
    ['-log(x)', 'x - y >= 0'],
    ['exp(x) + y', '4 - x^2 >= 0'],
    ['-x', 'y - x^2 = 0'],
  ])(
    'with objective %s and %s stays so in other units, and with a redundant constraint',
    { timeout: 60_000 },
    (objective, row) => {
      for (const [ofObjective, ofRow] of [
        [1, 1],
        [1e-12, 1],
        [1e12, 1e-12],
        [1, 1e12],
      ]) {
        for (const redundant of ['', 's.t. r {t in [0, 1]}: (1 + t)*x^2 >= -1;']) {
          const scaledRow = row.replace(/(.*) (>?= 0)/, `${ofRow}*($1) $2`);
          const text = `minimize ${ofObjective}*(${objective}); s.t. c: ${scaledRow}; ${redundant}`;
          expect(runOf(model(text)).result.status, text).toBe('unbounded');
        }
      }
    },
  );
});

test('a slope in tiny units is no local solution, and a true one stays the answer', () => {
  const redundant = 's.t. r {t in [0, 1]}: (1 + t)*x^2 >= -1;';
  expect(runOf(`var x >= 0; maximize log(1 + x/1e10); ${redundant}`).result.status).toBe('unbounded');
  expect(runOf(`var x := 2; minimize x^3 - 3*x; ${redundant}`).result.status).toBe('local');
});
