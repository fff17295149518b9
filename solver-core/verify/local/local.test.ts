import { describe, expect, test } from 'vitest';
import { problemFrom } from '../../testing/readings.ts';
import { runOf } from '../../testing/runs.ts';
import { kinkFault, testKinks } from './local.ts';

const model = (text) => `var x; var y; ${text}`;

describe('a point at a kink', () => {
  test.each([
    ['minimize x^2 + y^2 - abs(x);', 'descent'],
    ['minimize 1e-9*(y^2 + min(x, 0));', 'descent'],
    ['minimize abs(x - y) - 0.1*(x + y);', 'descent'],
    ['minimize y; s.t. c: y = abs(x) - 1.5*x;', 'descent'],
    ['minimize y; s.t. c: y >= -abs(x);', 'descent'],
    ['minimize y^2 + (if x > 0 then -x else 0);', 'descent'],
    ['minimize y; s.t. c: y = max(x, -2*x);', 'passed'],
    ['minimize 2*abs(x) + 2*abs(y) - abs(x + y);', 'passed'],
    ['minimize norm(x, y) + x/2 + sin(y)^3;', 'passed'],
    ['minimize sqrt(x^2 + y^2) + x/2 - 0.1*abs(y);', 'passed'],
    ['minimize y^2 - abs(x); s.t. c: x = 0;', 'passed'],
    ['minimize y^2 + (if x > 0 then x else -x);', 'passed'],
  ])('of %s gives %s', (text, kind) => {
    expect(testKinks(problemFrom(model(text)), new Float64Array(2), 1e-8).kind).toBe(kind);
  });

  test('is tested at the indices too', () => {
    const fault = (sign) =>
      kinkFault(
        problemFrom(model(`minimize y; s.t. c {t in [1, 2]}: y >= ${sign}*t*abs(x);`)),
        new Float64Array(2),
        [],
        1e-8,
        () => false,
      );
    expect(fault(1)).toBeNull();
    expect(fault(-1)).toMatch(/still improves/);
  });
});

describe('an equality with a kink', () => {
  test.each([
    [model('minimize y; s.t. c: y = max(3*x - 2, 6 - x);'), 4],
    [model('maximize y; s.t. c: 1e6*y = 1e6*min(3*x - 2, 6 - x);'), 4],
    [model('minimize y + x/2; s.t. c: y = abs(x - 2); s.t. d {t in [0, 1]}: t*x <= 5;'), 1],
    [model('minimize exp(y); s.t. c: y = abs(x) + abs(x - 1) + abs(x - 3);'), Math.exp(3)],
    [model('minimize y; s.t. c: exp(y) = max(3*x - 2, 6 - x);'), Math.log(4)],
    [model('minimize x + 2*y; s.t. c: abs(x) + abs(y) = 1;'), -2],
    ['var m; var e {1..9} >= 0; minimize sum {i in 1..9} e[i]; s.t. c {i in 1..9}: e[i] = abs(i - m);', 20],
    ['var s >= 0; var f {0..9}; minimize f[9]; s.t. a: f[0] = s; s.t. c {i in 1..9}: f[i] = max(f[i-1], 2*i) + 1;', 19],
  ])('is solved in %s', (text, value) => {
    const { status, objective } = runOf(text).result;
    expect(status).toBe('local');
    expect(objective).toBeCloseTo(value, 5);
  });

  test('gets the multiplier that prices its right-hand side', () => {
    const { active } = runOf(model('minimize 3*y; s.t. c: 2*y = abs(x - 1) + 4;')).result;
    expect(Math.abs(active.find(({ constraint }) => constraint === 'c').multiplier[0])).toBeCloseTo(1.5, 6);
  });

  test('keeps the bounds of the variable that it defines', () => {
    const { objective } = runOf('var x; var y <= 2; maximize x; s.t. c: y = abs(x - 1);').result;
    expect(objective).toBeCloseTo(3, 6);
  });
});
