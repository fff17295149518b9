export const REFORMULATION_TOLERANCES = {
  /** The columns of a fit are collinear if one has less than this fraction of its length outside the earlier ones. */
  collinear: 3e-3,
  /** A square whose constant term exceeds this is not expanded, as it would cancel against the other terms. */
  maxExpandedConstant: 1e3,
  /** The range of a hyperbolic cone's balance. A cone on its boundary (u = 0) has no best one. */
  minBalance: 1e-3,
  maxBalance: 1e15,
  /** In a certificate of infeasibility, a column cancels if its sum is below this fraction of its terms. */
  certificateCancellation: 1e-3,
  /** The relative rounding error of a coefficient, when a hyperbolic cone is taken apart for its listing. */
  listingRounding: 1e-12,
} as const;
