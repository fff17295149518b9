/** What the rules of convexity and the asymptotic expansions take for rounding error. */
export const CONVEXITY_TOLERANCES = {
  /** Coefficients of an expansion, or slopes along a direction, cancel if their sum is this fraction of their sizes. */
  asymptoticCancellation: 1e-13,
  /** The same for the terms of one entry of a quadratic form. */
  quadraticCancellation: 1e-14,
  /** The same for two coefficients, when a linear row eliminates a variable. */
  eliminationCancellation: 4 * Number.EPSILON,
  /** A pivot below this is zero, in a matrix scaled to a unit diagonal. */
  zeroPivot: 1e-11,
  /** Exponents this close are equal, as 3 * (1/3) and 1 are. Absolute. */
  exponent: 1e-12,
  /** Affine functions are parallel if elimination leaves no more than this, relative to the first coefficient. */
  parallel: 1e-15,
} as const;
