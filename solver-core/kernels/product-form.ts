// One factor of linalg/ldl/product-form.ts: the unit triangle with the entries p[i] beta[j] below its diagonal.
import type { Int, Reals } from './types.ts';

/** Factors D + sign pp'. No pivot may change its sign in exact arithmetic, and none does here. */
export function updateDiagonal(pivots: Reals, p: Reals, beta: Reals, sign: number, length: Int): void {
  let t = sign;
  for (let j = 0; j < length; j++) {
    const ratio = p[j] / pivots[j];
    const growth = Math.max(Math.abs(1 + (ratio * p[j]) / t), Number.EPSILON);
    t *= growth;
    pivots[j] *= growth;
    beta[j] = ratio / t;
  }
}

export function solveTerm(x: Reals, p: Reals, beta: Reals, length: Int): void {
  let sum: number = 0;
  for (let j = 0; j < length; j++) {
    const entry = x[j] - p[j] * sum;
    x[j] = entry;
    sum += beta[j] * entry;
  }
}

export function solveTermTransposed(x: Reals, p: Reals, beta: Reals, length: Int): void {
  let sum: number = 0;
  for (let j = length - 1; j >= 0; j--) {
    const entry = x[j] - beta[j] * sum;
    x[j] = entry;
    sum += p[j] * entry;
  }
}
