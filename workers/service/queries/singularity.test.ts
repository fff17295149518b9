import { describe, expect, it } from 'vitest';
import { problemFrom } from '../../../solver-core/testing/readings.ts';
import { isSingular, singularCurve } from './singularity.ts';

const modelWith = (constraint) => problemFrom(`var x; minimize x; c ${constraint};`);
const near = (from, to = from, digits = 8) => [expect.closeTo(from, digits), expect.closeTo(to, digits)];

describe('the curve of a function that fails', () => {
  it('breaks at every pole, and is the function elsewhere', () => {
    const { t, values, faults } = singularCurve(modelWith('{t in [0, 5]}: x >= 2 * tan(t)'));
    expect(faults).toEqual([near(Math.PI / 2), near(1.5 * Math.PI)]);
    t.forEach((at, k) => expect(values[k]).toBe(Math.abs(Math.cos(at)) < 1e-9 ? NaN : Math.tan(at)));
  });

  it('leaves out the variables above a divisor', () => {
    const { isDivisor, faults, values } = singularCurve(modelWith('{t in [0, 1]}: x / (t - 0.25) >= 1'));
    expect([isDivisor, faults, values[0]]).toEqual([true, [near(0.25)], -4]);
  });

  it('is of the term of a sum that fails', () => {
    const { faults } = singularCurve(modelWith('{t in [1.5, 2.5]}: x >= sum {k in 1..3} 1 / (t - k)'));
    expect(faults).toEqual([near(2)]);
  });

  it('runs along an axis that leaves the stretch where it is undefined', () => {
    const { axis, through, faults } = singularCurve(modelWith('{s in [0, 1], t in [-1, 1]}: x >= sqrt(t - s)'));
    expect([axis, faults]).toEqual([1, [near(-1, through[0], 1)]]);
  });

  it('is absent where a condition guards the function', () => {
    expect(isSingular(modelWith('{t in [0, 1]}: x >= if t > 0.1 then log(t) else 0'))).toBe(false);
  });
});
