// Curves like (s, s^2) that a solver may have been following when it went far out.
import { LOGARITHMIC, type Order } from '../../convexity/asymptotics/expansion.ts';
import { maxAbs } from '../../linalg/vector.ts';
import type { Curve } from '../../verify/unbounded/path.ts';
import { FINITE_TOLERANCES as TOL } from '../tolerances.ts';

/** A curve's exponents are rounded to fractions with these denominators. */
const DENOMINATORS = [1, 2, 3, 4, 1000];

type Entry = readonly [coefficient: number, order: Order];

/** Extrapolates each entry as a power of s, where s is the size of the largest entry or the inverse of the smallest. */
export function* curvesThrough(far: Float64Array): Generator<Curve> {
  const logarithms = far.map((value) => (value === 0 ? 0 : Math.log(Math.abs(value))));
  const curve = (entry: (j: number) => Entry): Curve => {
    const entries = Array.from(far, (_, j) => entry(j));
    const stays = (j: number): boolean => entries[j][1].every((exponent) => exponent === 0);
    return {
      kind: 'curve',
      origin: far.map((_, j) => (stays(j) ? entries[j][0] : 0)),
      direction: far.map((_, j) => (stays(j) ? 0 : entries[j][0])),
      orders: entries.map(([, order]) => order),
    };
  };
  for (const size of new Set([Math.log(maxAbs(far)), maxAbs(logarithms)])) {
    for (const denominator of size > 1 ? DENOMINATORS : []) {
      const exponent = (j: number): number => Math.round((logarithms[j] / size) * denominator) / denominator + 0;
      const power = (j: number, factor = far[j]): Entry => [factor, [exponent(j), 0, 0]];
      const isSlow = (j: number): boolean =>
        logarithms[j] < TOL.logarithmicExponent * size && Math.abs(far[j]) > TOL.logarithmicSize;
      yield curve(power);
      yield curve((j) => (exponent(j) < 0 ? [far[j], [0, 0, 0]] : power(j)));
      yield curve((j) => (exponent(j) === 0 ? power(j) : power(j, Math.sign(far[j]))));
      yield curve((j) => (isSlow(j) ? [far[j] / size / 2, LOGARITHMIC] : power(j)));
    }
  }
}
