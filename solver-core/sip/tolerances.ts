export const SIP_TOLERANCES = {
  /** Relaxations are solved to this fraction of the SIP's tolerance. */
  subproblem: 0.005,
  /** The tightest tolerance for a relaxation that double precision can reach. */
  minSubproblem: 1e-13,
  /** A violation below this fraction of a constraint's scale may be rounding alone. */
  rounding: 1e-14,
  /** Rounding counts only at indices with this fraction of the largest multiplier. */
  activeMultiplier: 1e-6,
  /** In units of the objective, the least rate at which a margin is assumed to raise it. */
  minSensitivity: 0.01,
  /** Two indices merge only if the Lagrangian's gradient changes by less than this fraction of its terms. */
  mergeError: 1e-5,
  /** The greatest distance between two indices that merge, as a fraction of the index set. */
  mergeDistance: 0.1,
  /** Relative to the largest term, this is what an interior-point method leaves of a multiplier that is zero. */
  zeroMultiplier: 1e-8,
  /** An index is inactive if its relative slack exceeds both this and its relative weight. */
  clearSlack: 1e-3,
  /** Replaces `zeroMultiplier` at an index with clear slack, since a loose tolerance leaves more. */
  zeroMultiplierWithSlack: 1e-5,
  /** Relative to the size of x, a kink this near counts as reached. */
  kinkDistance: 1e-7,
  /** Relative to a constraint's scale, the slack that the search for a feasible point asks for. */
  feasibilityMargin: 1e-6,
  /** The distance to keep from the edge of the objective's domain, when the first feasible point is outside it. */
  domainMargin: 1e-3,
} as const;
