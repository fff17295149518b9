// No proof rests on these: they steer the search for a dual solution that interval arithmetic can then verify.

/** Fractions are of the terms of a column, unless they say otherwise. */
export const PROOF_TOLERANCES = {
  /** The fraction of the unused gap that is spent on making every weight positive. */
  gapSpent: 0.1,
  /** Where none is unused, this fraction of the Lagrangian's terms is spent. */
  minSpent: 1e-11,
  /** The tolerance of the cone program that gives better weights. */
  subproblem: 1e-11,
  /** An index with this fraction of the largest multiplier gets neighbours. */
  activeIndex: 1e-4,
  /** Their distances, as fractions of each axis. */
  neighbourSteps: [1e-6, 1e-5, 1e-4, 1e-3, 1e-2],
  /** An index with less than this fraction of the largest multiplier is left out at first. */
  inactiveIndex: 1e-8,
  /** The weight of an unused row or piece, which must be positive but change no column noticeably. */
  smallWeight: 1e-7,
  /** A weight that a step would make negative keeps this fraction of itself. */
  keptWeight: 0.1,
  /** A weight that falls to this fraction of itself belongs to a cut that no exact solution can use. */
  zeroWeight: 2e-3,
  /** A step that changes each weight by less than this fraction leaves only rounding behind. */
  fullStep: 0.8,
  /** A bound is its column's pivot if it carries this fraction. */
  pivot: 1e-3,
  /** The exact test of rank is spared unless a column has only this fraction of its length outside the others. */
  dependent: 1e-11,
  /** The largest change of a norm's subgradient towards a neighbouring one. */
  maxTilt: 0.25,
  /** Relative to the point, the first distance tried for a neighbouring tangent. */
  firstStep: 1e-5,
  /** The next distance is at least this multiple of the last. */
  minStepFactor: 1e-2,
  /** It is at most this multiple. */
  maxStepFactor: 1e3,
  /** How far a point is moved inside a function's domain, until it has a tangent there. */
  domainMargins: [0, 1e-24, 1e-12, 0.5],
} as const;
