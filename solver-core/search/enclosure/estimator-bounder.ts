// Le Thi, Ouanes and Vaz, section 2.1, with the sign turned: we bound the violation g = -theta from above, by its
// multilinear interpolant plus K/2 (s - s0)(s1 - s) along each axis.
import { magnitude } from '../../intervals/interval.ts';
import { along, type Box, corners, longestSide, width } from '../box.ts';
import type { IndexTape } from '../tape.ts';
import type { Bounder } from './bounder.ts';
import { enclosedCoefficients } from './coefficients.ts';
import { jetAlong, slotRanges } from './jets.ts';
import { taylorBounder } from './taylor-bounder.ts';
import { SEARCH_TOLERANCES as TOL } from '../tolerances.ts';

const ASCENT_SWEEPS = 8;

/** The multilinear function with these corner values, at fractions w of the sides. */
export function interpolate(values: readonly number[], w: readonly number[]): number {
  return values.reduce(
    (sum, value, corner) =>
      sum + w.reduce((term, fraction, i) => term * (corner & (1 << i) ? fraction : 1 - fraction), value),
    0,
  );
}

/** The largest sum of the interpolant's mixed derivatives in row i, which K must reach for Proposition 2.2 (iii). */
function mixedDerivativeSum(values: readonly number[], dimension: number, i: number): number {
  let total = 0;
  for (let j = 0; j < dimension; j++) {
    const [a, b] = [1 << i, 1 << j];
    const mixedDifference = (corner: number): number =>
      values[corner] - values[corner ^ a] - values[corner ^ b] + values[corner ^ a ^ b];
    if (j !== i) total += Math.max(...values.map((_, corner) => Math.abs(mixedDifference(corner))));
  }
  return total;
}

/** Problem (3): the maximum of interpolant + sum of heights[i] w_i (1 - w_i), which must be concave. */
function maximizeEstimator(values: readonly number[], heights: readonly number[]): { upper: number; w: number[] } {
  const w = heights.map(() => 0.5);
  const slope = (i: number): number => interpolate(values, w.with(i, 1)) - interpolate(values, w.with(i, 0));
  for (let sweep = 0; sweep < (w.length === 1 ? 1 : ASCENT_SWEEPS); sweep++) {
    w.forEach((_, i) => (w[i] = Math.min(1, Math.max(0, 0.5 + (slope(i) / (2 * heights[i]) || 0)))));
  }
  // The tangent plane makes this a bound even where the ascent has not converged.
  const upper = w.reduce(
    (sum, fraction, i) => {
      const rate = slope(i) + heights[i] * (1 - 2 * fraction);
      return sum + heights[i] * fraction * (1 - fraction) + Math.max(rate * (1 - fraction), -rate * fraction);
    },
    interpolate(values, w),
  );
  const size = [...values, ...heights].reduce((sum, term) => sum + Math.abs(term), 0);
  return { upper: upper + TOL.estimatorRounding * size, w };
}

export function estimatorBounder(tape: IndexTape, x: Float64Array, whole: Box): Bounder {
  const coefficients = enclosedCoefficients(tape, x);
  const dimension = whole.lower.length;
  const cornerValues = new Map<string, number>();
  let fallback: Bounder | undefined;

  return (box, enough) => {
    const ranges = slotRanges(tape, coefficients, box);
    const curvature = box.lower.map((_, i) => 2 * magnitude(jetAlong(tape, coefficients, ranges, i)[2]));
    if (!curvature.every(Number.isFinite)) return (fallback ??= taylorBounder(tape, x, whole))(box, enough);

    const candidates: number[][] = [];
    const values = corners(box).map((corner) => {
      const key = corner.join();
      if (!cornerValues.has(key)) {
        cornerValues.set(key, slotRanges(tape, coefficients, { lower: corner, upper: corner })[tape.result].hi);
        candidates.push(corner);
      }
      return cornerValues.get(key)!;
    });
    const heights = curvature.map(
      (K, i) => Math.max(K * width(box, i) ** 2, mixedDerivativeSum(values, dimension, i)) / 2,
    );
    const { upper, w } = maximizeEstimator(values, heights);
    const axis = longestSide(box, whole);
    const isAtEnd = w[axis] === 0 || w[axis] === 1;
    return {
      upper: upper < ranges[tape.result].hi ? upper : ranges[tape.result].hi,
      candidates: [...candidates, w.map((fraction, i) => along(box, i, fraction))],
      axis,
      cut: along(
        box,
        axis,
        isAtEnd ? 0.5 : Math.min(1 - TOL.minSplitFraction, Math.max(TOL.minSplitFraction, w[axis])),
      ),
      estimator: { corners: values, K: heights.map((height, i) => (2 * height) / width(box, i) ** 2 || 0) },
    };
  };
}
