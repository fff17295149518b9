// Points that are strictly feasible, which a proof needs and a relaxation's solution is not.
import type { Feasibility } from '../search/feasibility.ts';

/** A point with a proof that no constraint is violated, but for slivers that intervals cannot decide. */
export interface Incumbent {
  readonly x: Float64Array;
  readonly value: number;
  readonly feasibility: Feasibility;
}

/**
 * Le Thi et al., Proposition 3.2. If each constraint is at most `outside[i]` at x and at most `inside[i]` < 0 at the
 * anchor, then by convexity it is at most `goal[i]` this share of the way from x to the anchor.
 */
export function shareTowardsAnchor(
  outside: readonly number[],
  inside: readonly number[],
  goal: readonly number[],
): number {
  const shares = outside.map((value, i) => (value <= goal[i] ? 0 : (value - goal[i]) / (value - inside[i])));
  return shares.reduce((most, share) => (share >= 0 && share < 1 ? Math.max(most, share) : 1), 0);
}

export const between = (x: Float64Array, anchor: Float64Array, share: number): Float64Array =>
  x.map((value, j) => value + share * (anchor[j] - value));
