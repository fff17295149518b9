import { describe, expect, test } from 'vitest';
import { maxAbs } from '../linalg/vector.ts';
import { finiteViolation } from '../verify/feasibility/violation.ts';
import { solveFinite } from '../finite/solve.ts';
import { finiteTerm } from '../sip/lagrangian.ts';
import { addGradient } from '../model/calculus/derivatives.ts';
import { evaluate } from '../model/calculus/evaluate.ts';
import { problemFrom } from '../testing/readings.ts';
import { runOf } from '../testing/runs.ts';
import { barrierMethod } from './barrier.ts';
import { smoothed } from './from-problem.ts';
import { DerivativeTape } from './tape.ts';

const errorOf = (value, truth) => Math.abs(value - truth) / Math.max(1, Math.abs(truth));

describe('the smooth solver ends at a KKT point with the known value', () => {
  test.each([
    ['Hock and Schittkowski 1', 'var x := -2; var y >= -1.5, := 1; minimize 100*(y - x^2)^2 + (1 - x)^2;', 0],
    ['Hock and Schittkowski 6', 'var x := -1.2; var y := 1; minimize (1 - x)^2; c: 10*(y - x^2) = 0;', 0],
    [
      'Hock and Schittkowski 7',
      'var x := 2; var y := 2; minimize log(1 + x^2) - y; c: (1 + x^2)^2 + y^2 = 4;',
      -1.7320508,
    ],
    [
      'Hock and Schittkowski 19',
      `var x >= 13, <= 100, := 20.1; var y >= 0, <= 100, := 5.84; minimize (x - 10)^3 + (y - 20)^3;
       a: (x - 5)^2 + (y - 5)^2 >= 100; b: (y - 5)^2 + (x - 6)^2 <= 82.81;`,
      -6961.81388,
    ],
    [
      'Hock and Schittkowski 27',
      'var x := 2; var y := 2; var z := 2; minimize (x - 1)^2/100 + (y - x^2)^2; x + z^2 = -1;',
      0.04,
    ],
    [
      'Hock and Schittkowski 29',
      'var x := 1; var y := 1; var z := 1; minimize -x*y*z; x^2 + 2*y^2 + 4*z^2 <= 48;',
      -22.627417,
    ],
    [
      'Hock and Schittkowski 34',
      `var x >= 0, <= 100; var y >= 0, <= 100, := 1.05; var z >= 0, <= 10, := 2.9; minimize -x; y >= exp(x);
       z >= exp(y);`,
      -0.83403245,
    ],
    [
      'Hock and Schittkowski 39',
      'var x {1..4} := 2; minimize -x[1]; x[2] - x[1]^3 - x[3]^2 = 0; x[1]^2 - x[2] - x[4]^2 = 0;',
      -1,
    ],
    [
      'Hock and Schittkowski 40',
      `var x {1..4} := 0.8; minimize -prod {i in 1..4} x[i]; x[1]^3 + x[2]^2 = 1; x[1]^2*x[4] = x[3];
       x[4]^2 = x[2];`,
      -0.25,
    ],
    ['Hock and Schittkowski 45', 'var x {i in 1..5} >= 0, <= i, := 0; minimize 2 - (prod {i in 1..5} x[i])/120;', 1],
    [
      'Hock and Schittkowski 71',
      `var a >= 1, <= 5, := 1; var b >= 1, <= 5, := 5; var c >= 1, <= 5, := 5; var d >= 1, <= 5, := 1;
       minimize a*d*(a + b + c) + c; a*b*c*d >= 25; a^2 + b^2 + c^2 + d^2 = 40;`,
      17.0140173,
    ],
    [
      'Hock and Schittkowski 74',
      `var a >= 0, <= 1200, := 0; var b >= 0, <= 1200, := 0; var c >= -0.55, <= 0.55, := 0;
       var d >= -0.55, <= 0.55, := 0; minimize 3*a + 1e-6*a^3 + 2*b + 2e-6/3*b^3; -0.55 <= d - c <= 0.55;
       1000*sin(-c - 0.25) + 1000*sin(-d - 0.25) + 894.8 = a;
       1000*sin(c - 0.25) + 1000*sin(c - d - 0.25) + 894.8 = b;
       1000*sin(d - 0.25) + 1000*sin(d - c - 0.25) + 1294.8 = 0;`,
      5126.4981,
    ],
    [
      'Hock and Schittkowski 106',
      `var a >= 100, <= 1e4, := 5000; var b >= 1000, <= 1e4, := 5000; var c >= 1000, <= 1e4, := 5000;
       var d >= 10, <= 1000, := 200; var e >= 10, <= 1000, := 350; var f >= 10, <= 1000, := 150;
       var g >= 10, <= 1000, := 225; var h >= 10, <= 1000, := 425; minimize a + b + c; 0.0025*(d + f) <= 1;
       0.0025*(e + g - d) <= 1; 0.01*(h - e) <= 1; a*f - 833.33252*d - 100*a + 83333.333 >= 0;
       b*g - 1250*e - b*d + 1250*d >= 0; c*h - 1250000 - c*e + 2500*e >= 0;`,
      7049.24802,
    ],
    ['the Maratos effect', 'var x := cos(1); var y := sin(1); minimize 2*(x^2 + y^2 - 1) - x; x^2 + y^2 = 1;', -1],
    [
      'the example of Wächter and Biegler',
      'var x := -2; var y >= 0, := 3; var z >= 0, := 1; minimize x; x^2 - y - 1 = 0; x - z - 0.5 = 0;',
      1,
    ],
    [
      'a badly scaled sum of squares',
      'var x := 0; var y := 1; minimize (1e4*x*y - 1)^2 + (exp(-x) + exp(-y) - 1.0001)^2;',
      0,
    ],
    [
      'entropy',
      'var p {1..10} >= 0; maximize -sum {i in 1..10} p[i]*log(p[i]); sum {i in 1..10} p[i] = 1;',
      Math.log(10),
    ],
    ['a perspective', 'var x; var y >= 0; minimize y*exp(x/y); x = 1;', Math.E],
    [
      'a can',
      'var r >= 0; var h >= 0; minimize 2*pi*r^2 + 2*pi*r*h; pi*r^2*h = 1000;',
      3 * Math.cbrt(2 * Math.PI * 1e6),
    ],
  ])('%s', (_, model, optimum) => {
    const problem = problemFrom(model);
    const { status, x, multipliers } = solveFinite(problem, { tolerance: 1e-8 });
    expect(status).toBe('solved');
    expect(errorOf(problem.sense * evaluate(problem.objective, x), optimum)).toBeLessThan(1e-7);

    const size = Math.max(1, Math.abs(optimum));
    expect(finiteViolation(problem, x).violation).toBeLessThan(1e-8);
    expect(maxAbs(finiteTerm(problem, multipliers, x).gradient) / size).toBeLessThan(1e-6);
    problem.constraints.forEach(({ body, equality }, i) => {
      const [multiplier] = multipliers.constraints[i];
      if (!equality) expect(multiplier).toBeGreaterThanOrEqual(0);
      expect(Math.abs(multiplier * evaluate(body, x)) / size).toBeLessThan(1e-7);
    });
    multipliers.bounds.forEach((multiplier, j) => {
      const end = (multiplier > 0 ? problem.variables.upper : problem.variables.lower)[j];
      if (multiplier !== 0) expect(Math.abs(multiplier * (end - x[j])) / size).toBeLessThan(1e-7);
    });
  });
});

describe('it gets past', () => {
  test.each([
    ['a saddle at the start', 'var x >= -1, <= 1, := 0; var y >= -2, <= 2, := 0; maximize x^2 + y^2;', 5],
    ['a plateau at the start', 'var x; minimize -exp(-(x - 5)^2);', -1],
    ['a start outside the domain', 'var x := 5; var y; maximize log(1 - x^2 - y^2);', 0],
    ['a start where exp overflows', 'var x := 800; minimize exp(x) - x - 1;', 0],
    ['exponentials that overflow near zero', 'var w; minimize exp(1e6*w) + exp(-1e6*w);', 2],
    [
      'a start in tiny units',
      'var x := -2e-4; var y >= -1.5e-4, := 1e-4; minimize 100*(1e4*y - 1e8*x^2)^2 + (1 - 1e4*x)^2;',
      0,
    ],
    ['a norm in the way to the domain', 'var x; var y; minimize (x - 3)^2 + y^2 + log(norm(x, y) - 2)^2;', 0],
    ['a kink', 'var x := -1; var y := 1; minimize 10*abs(y - x^2) + (1 - x)^2;', 0],
    ['the apex of a norm', 'var x; var y; minimize norm(x,y) + exp(x/2);', 1],
    [
      'repeated constraints with no interior',
      'var x; var y; minimize exp(x) + exp(y); x + y = 0; 2*x + 2*y = 0; x + y >= 0; x + y <= 0;',
      2,
    ],
    ['complementarity', 'var x >= 0; var y >= 0; minimize (x - 1)^2 + (y - 1)^2; x*y <= 0;', 1],
    ['more equations than variables', 'var x; var y; x^2 + y^2 = 2; x*y = 1; x^3 = y; x + y = 2;', 0],
    [
      'points that repel on a sphere',
      `var p {i in 1..12,1..3};
       minimize sum {i in 1..12,j in 1..i - 1} 1/sqrt(sum {k in 1..3} (p[i,k] - p[j,k])^2);
       c {i in 1..12}: sum {k in 1..3} p[i,k]^2 = 1;`,
      49.16525306,
    ],
  ])('%s', (_, model, optimum) => {
    const { status, objective } = runOf(model).result;
    expect(['optimal', 'local']).toContain(status);
    expect(errorOf(objective, optimum)).toBeLessThan(1e-6);
  });
});

test.each([-1, 1])('it stays in the valley of its start, %d', (start) => {
  const { status, x, lowerBound } = runOf(`var x := ${start}; minimize (x^2 - 1)^2 + x/10;`).result;
  expect({ status, lowerBound, side: Math.sign(x[0]) }).toEqual({ status: 'local', lowerBound: null, side: start });
});

test('multipliers that run away do not pass a slope off as rounding', () => {
  const model = 'var x; var y; minimize exp(1e4*x) + exp(1e4*y); x + y = 0; 2*x + 2*y = 0; x + y >= 0; x + y <= 0;';
  const { program } = smoothed(problemFrom(model));
  const run = barrierMethod(program, Float64Array.of(0.016, 0.012), { tolerance: 1e-8 });
  const claims = [...run].filter(({ point }) => point.error < 1e-8 && point.objective > 2.001);
  expect(claims).toEqual([]);
});

test('the Hessian matches differences of the gradient', () => {
  const { objective } = problemFrom(
    'var x; var y; var z; minimize x*y/z + exp(x - y)^1.5 * sin(z) + x^y + atan2(x, z) + log(1 + (x + z)^2);',
  );
  const x = Float64Array.of(0.7, 1.3, 0.4);
  const tape = new DerivativeTape([objective], 3);
  const hessian = new Float64Array(tape.hessianRows.length);
  tape.evaluate(x);
  tape.differentiate();
  tape.hessian([1], hessian);
  expect(hessian).toHaveLength(6);
  hessian.forEach((entry, k) => {
    const [row, column] = [tape.hessianRows[k], tape.hessianColumns[k]];
    const difference = new Float64Array(3);
    for (const step of [1e-5, -1e-5]) addGradient(objective, x.with(column, x[column] + step), 0.5 / step, difference);
    expect(entry).toBeCloseTo(difference[row], 6);
  });
});
