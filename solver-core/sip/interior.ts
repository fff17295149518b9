// Points that are strictly feasible, which a proof needs and a relaxation's solution is not.
/**
 * Le Thi et al., Proposition 3.2. If each constraint is at most `outside[i]` at x and at most `inside[i]` < 0 at the
 * Slater point, then by convexity it is at most `goal[i]` this fraction of the way from x to that point.
 */
export function fractionToSlaterPoint(
  outside: readonly number[],
  inside: readonly number[],
  goal: readonly number[],
): number {
  const fractions = outside.map((value, i) => (value <= goal[i] ? 0 : (value - goal[i]) / (value - inside[i])));
  return fractions.reduce((most, fraction) => (fraction >= 0 && fraction < 1 ? Math.max(most, fraction) : 1), 0);
}

export const between = (x: Float64Array, slater: Float64Array, fraction: number): Float64Array =>
  x.map((value, j) => value + fraction * (slater[j] - value));
