import { CONVEXITY_TOLERANCES } from '../tolerances.ts';

/** Exponents with larger denominators are left to the smooth solver: their towers of cones grow tall. */
const MAX_DENOMINATOR = 1024;

/** Undoes the rounding in exponents such as 3 * (1/3). */
export const snapped = (value: number): number =>
  Math.abs(value - Math.round(value)) < CONVEXITY_TOLERANCES.exponent ? Math.round(value) : value;

/** The least d that makes d * value whole for all the values; null if there is no small one. */
export function commonDenominator(values: readonly number[]): number | null {
  for (let d = 1; d <= MAX_DENOMINATOR; d++) {
    if (values.every((value) => Number.isInteger(snapped(d * value)))) return d;
  }
  // The geometric mean of n factors needs only n cones, however large n is.
  const count = snapped(1 / values[0]);
  return Number.isInteger(count) && count === values.length && values.every((value) => value === values[0])
    ? count
    : null;
}
