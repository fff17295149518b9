// The rows from `first` up to `end`, each nonnegative. conic/cones/cone.ts says what the operations mean.
import { setScaledAt } from './contiguous.ts';
import type { Int, Reals } from './types.ts';

export function scaleRows(first: Int, end: Int, weight: Reals, inverseS: Reals, s: Reals, z: Reals): boolean {
  for (let i = first; i < end; i++) {
    if (!(s[i] > 0 && z[i] > 0)) return false;
    inverseS[i] = 1 / s[i];
    weight[i] = z[i] * inverseS[i];
  }
  return true;
}

export function divideRowsByW(first: Int, end: Int, weight: Reals, v: Reals): void {
  for (let i = first; i < end; i++) v[i] *= Math.sqrt(weight[i]);
}

export function subtractRowsOverH(first: Int, end: Int, weight: Reals, into: Reals, u: Reals, v: Reals): void {
  for (let i = first; i < end; i++) into[i] = u[i] - weight[i] * v[i];
}

export function correctRows(
  first: Int,
  end: Int,
  inverseS: Reals,
  into: Reals,
  ds: Reals,
  dz: Reals,
  weight: number,
  target: number,
): void {
  for (let i = first; i < end; i++) into[i] = (target - weight * ds[i] * dz[i]) * inverseS[i];
}

export function longestStepInRows(first: Int, end: Int, v: Reals, d: Reals, limit: number): number {
  let length = limit;
  for (let i = first; i < end; i++) if (v[i] + length * d[i] < 0) length = -v[i] / d[i];
  return length;
}

/** B = inverse(W) B, for rows of n entries. */
export function weighRows(B: Reals, n: Int, first: Int, end: Int, weight: Reals): void {
  for (let i = first; i < end; i++) setScaledAt(B, i * n, Math.sqrt(weight[i]), B, i * n, n);
}
