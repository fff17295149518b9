export const GENERATION_TOLERANCES = {
  /** The fraction of the allowed gap that is the paper's ε. The rest is for rounding, and for the box's part in c'x. */
  gap: 0.5,
  /** That fraction is reduced while the cuts give no bound, down to this. */
  minGap: 1e-4,
  /** μ stops falling at this fraction of the value that Lemma 6 asks for. */
  minMuFraction: 0.9,
  /** A difference this much smaller than its terms is a rounding error, and stands for zero. */
  cancellation: 1e-13,
  /** Equalities contradict each other when a combination of them says 0 = more than this fraction of its terms. */
  contradiction: 1e-9,
  /** The rounding error of a cut's right-hand side, relative to its terms. */
  cutRounding: 2 * Number.EPSILON,
  /** The fraction of the tolerance by which cuts move out when the region has no interior. */
  loosening: 0.02,
  /** A region thinner than this many rounding errors has no centre that Newton's method could find. */
  minLoosening: 500,
  /** A side binds when the centre is within this fraction of its distance from the start. */
  binding: 0.05,
  /** Relative to the terms of b'y, the most that a residual of Ax = b may take off the bound. */
  imbalance: 1e-9,
  /** A step stops this fraction short of the boundary, near which Newton's method is slow. */
  boundaryDistance: 0.05,
  /** The relative accuracy of a step length. */
  lineSearch: 0.02,
  /** Keeps (5) bounded when the new cuts contradict each other. */
  regularization: 1e-5,
  /** Newton's method on (5) ends after a step whose squared length is below this. */
  recoveryStep: 1e-5,
  /** Each equation of Ax = b must hold to this fraction of its own terms, however the variables are scaled. */
  residual: 1e-13,
  /** A weight that a correction takes below this fraction of its value belongs at zero. */
  vanishedWeight: 1e-9,
  /** At a centre every cut has some weight. Below this fraction of the largest, it comes from the barrier alone. */
  zeroWeight: 1e-7,
  /** Far out, a centre's offset from a ray is a small fraction of its distance. */
  rayOffset: 1e-4,
} as const;
