/** Tolerances of a finite solve, beyond those of the cone solver and the smooth solver. */
export const FINITE_TOLERANCES = {
  /** An objective whose coefficients are all below this is solved as if they had been raised to it. */
  smallObjective: 0.01,
  /** A constraint with less than this fraction of a certificate's largest weight is not part of the conflict. */
  conflictWeight: 1e-6,

  // Cone route
  /** Hyperbolic cones are rebalanced only by at least this factor; less would gain no digits. */
  minRebalance: 4,
  /** A run that misses its tolerance still gives a bound, if the bound's estimated error is within this one. */
  boundError: 1e-6,
  /** A stall with a smaller error than this is the limit of the arithmetic, so no other solver is tried. */
  stallError: 1e-8,
  /** A feasible point refutes a bound if it is lower by this fraction of the allowed gap. */
  refutingGap: 0.1,

  // Smooth route
  /** A start from an earlier solve is moved only this far inside its bounds, relative to their size. */
  warmStartPush: 1e-9,
  /** Another start is preferred only if the functions are this many times smaller there. */
  startRatio: 1e3,
  /** A nonconvex problem keeps its start unless a function exceeds this there. */
  hugeValue: 1e12,

  // Unboundedness
  /** A ray is scaled by this before eliminated variables are evaluated, so that constants vanish beside it. */
  rayLength: 1e20,
  /** Pairs of thresholds for zero, tried in turn: relative to a ray's largest entry, and to an affine form's terms. */
  rayNoise: [
    [0, 1e-9],
    [1e-12, 1e-7],
    [1e-8, 1e-5],
    [1e-6, 1e-3],
    [1e-4, 1e-2],
  ],
  /** Conjugate gradients end at this ratio of the squared gradient to the squared residual. */
  leastSquares: 1e-16,
  /** An entry that grows with a smaller exponent than this may be a logarithm, */
  logarithmicExponent: 0.2,
  /** if its magnitude is above this. */
  logarithmicSize: 5,
} as const;
