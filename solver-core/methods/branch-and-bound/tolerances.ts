export const BRANCH_AND_BOUND_TOLERANCES = {
  /** Algorithm 2.1's epsilon, as a fraction of the allowed violation. */
  epsilon: 0.02,
  /** Proposition 3.2's point is moved this much further in, so that rounding cannot push it out. */
  safety: 1.1,
  /** The tolerance of the programs (7), since a centre needs few digits. */
  centre: 1e-6,
  /** A tight search proves at least this fraction of the slack that it has seen. */
  tightSlack: 0.8,
  /** A tight search bounds the violation within this multiple of what it has seen. */
  tightViolation: 1.1,
} as const;
