import { describe, expect, it } from 'vitest';
import { problemFrom } from '../../../solver-core/testing/readings.ts';
import { checkPoint, pointEvidence } from './check-point.ts';
import { readPoint } from './read-point.ts';

describe('a pasted point', () => {
  const names = ['x[1]', 'c[0,2]', 'r'];

  it.each([
    '1, -2.5, 3e-2',
    '[1 −2.5 .03]',
    'x* = (1; -2.5; 3E−2)',
    '1\n-2.5\n0.03\n',
    'r = 0.03, c[0, 2] = -2.5, x[1] = +1',
    'x[1]\t1\nc[0,2]\t−2.5\nr\t0.03',
    '{"status": "optimal", "objective": 7, "x": {"x[1]": 1, "c[0,2]": -2.5, "r": 0.03}, "active": []}',
  ])('is read from %j', (text) => {
    expect(readPoint(text, names)).toEqual([1, -2.5, 0.03]);
  });

  it.each([
    '1/2, pi/4, -sqrt(2)',
    '(1 / 2, atan2(1, 1), −2^(1/2))',
    '[(3 - 1)/4 (pi/4) -sqrt(1 + 1)]',
    'cos(0)/2\npi / 4\n-sqrt(2)',
    'x* = (1 - 1/2; pi/4; -(2)^0.5)',
    'c[0, 2] = pi/4, r = - sqrt(2), x[1] = 1/2',
  ])('may hold constant expressions, as in %j', (text) => {
    expect(readPoint(text, names)).toEqual([0.5, Math.PI / 4, -Math.SQRT2].map((value) => expect.closeTo(value, 14)));
  });

  it('may begin with a named constant', () => {
    expect(readPoint('pi 1 -2', names)).toEqual([Math.PI, 1, -2]);
  });

  it.each([
    ['1, 2', 'The model has 3 variables, and this is 2 numbers.'],
    ['1, 2, 1/0', '“1/0” is'],
    ['sqrt(-1), 2, 3', '“sqrt(-1)” is not a number.'],
    ['1, 2, 2*r', '“2*r” is not a number.'],
    ['1, 2, 1/', '“1/” is not a number.'],
    ['1, 2, 0x10', '“0x10” is not a number.'],
    ['1, 2, 1e999', '“1e999” is too large.'],
    ['x[2] = 1', '“x[2]” is not a variable of the model.'],
    ['r = 1, r = 2', 'r is given twice.'],
    ['r = 1, x[1] = 2, c[0,2] =', 'c[0,2] has no value.'],
    ['1 '.repeat(100_001), 'A point has at most 200000 characters.'],
  ])('is refused with the cause (%#)', (text, message) => {
    expect(() => readPoint(text, names)).toThrow(message);
  });
});

describe('checking a point', () => {
  const tangent = problemFrom(`var x {1..3}; minimize sum {i in 1..3} x[i] / i;
    above {t in [0, 1]}: sum {i in 1..3} x[i] * t^(i-1) >= tan(t);`);

  it('finds where a published solution fails', () => {
    const text = '0.089073, 0.423147, 1.0450756';
    const { feasibility, objective } = checkPoint(tangent, text);
    expect(feasibility.worst.at).toEqual([1]);
    expect(feasibility.violation).toBeCloseTo(Math.tan(1) - 1.5572956, 12);
    expect(objective).toBeCloseTo(0.089073 + 0.423147 / 2 + 1.0450756 / 3, 12);
    expect(pointEvidence(tangent, text, 0, [0, 1])).toMatchObject({ boxes: [], highest: { at: [1] } });
  });

  it('proves a feasible one', () => {
    expect(checkPoint(tangent, '0.1 0.43 1.05').feasibility.violationBound).toBeLessThanOrEqual(0);
    expect(pointEvidence(tangent, '0.1 0.43 1.05', 0, [0, 1]).boxes.length).toBeGreaterThan(0);
  });

  it('finds a spike between all samples', () => {
    const spike = problemFrom('var x; c {t in [0, 1]}: x >= exp(-((t - 0.3137) / 1e-7)^2);');
    const { violation, worst } = checkPoint(spike, '0.5').feasibility;
    expect([violation, worst.at[0]]).toEqual([expect.closeTo(0.5, 6), expect.closeTo(0.3137, 8)]);
  });

  it('soon settles a point that touches the constraint exactly', () => {
    const envelope = problemFrom('var x; var y; c {t in [0, 1]}: t*x + (1 - t)*y >= t - t^2;');
    for (const text of ['0.25 0.25', '0 1']) {
      const { undecided, violationBound } = checkPoint(envelope, text).feasibility;
      expect(undecided).toBeNull();
      expect(violationBound).toBeLessThan(1e-13);
    }
  });

  it('names a finite constraint that fails', () => {
    const problem = problemFrom('var x; cap: x^2 <= 4; c {t in [0, 1]}: x >= t;');
    expect(checkPoint(problem, '3').finite.name).toBe('cap');
    expect(checkPoint(problem, '2').finite.violation).toBe(0);
  });

  it('works out a `max` over an interval, in the model’s own sense', () => {
    const { objective, feasibility } = checkPoint(problemFrom('var a; maximize -max {t in [0, 1]} (a*t - t^2);'), '1');
    expect(objective).toBeCloseTo(-0.25, 8);
    expect(feasibility.violationBound).toBeLessThanOrEqual(0);
  });

  it('answers bad text with its fault', () => {
    expect(checkPoint(tangent, '1')).toEqual({ fault: 'The model has 3 variables, and this is 1 number.' });
    expect(pointEvidence(tangent, '1', 0, [0, 1])).toBeNull();
  });
});
