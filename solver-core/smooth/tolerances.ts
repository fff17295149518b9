/** Tolerances of the smooth solver. "The tolerance" is the caller's. */
export const SMOOTH_TOLERANCES = {
  // Barrier method
  /** Inequalities are relaxed by this fraction of the tolerance, which gives every feasible set an interior. */
  boundRelaxation: 1e-3,
  /** The fraction of the tolerance that the barrier may add to the final objective. */
  barrierGap: 0.05,
  /** A step shorter than this counts towards a stall. */
  shortStep: 1e-3,
  /** A relative decrease of the objective that counts as progress. */
  minDecrease: 1e-4,
  /** An objective or a distance beyond this is taken as infinite. */
  infinity: 1e15,
  /** The method gives up at an x of this size. */
  maxIterate: 1e40,
  /** A residual below this is feasible enough to judge divergence or a negligible step. */
  nearlyFeasible: 1e-6,
  /** A linear term for each one-sided bound, without which the barrier pushes an unused variable to infinity. */
  linearDamping: 1e-5,
  /** A bound's multiplier stays within this factor of mu over its distance. */
  multiplierSafeguard: 1e10,

  // Scaling
  /** Functions are scaled down so that no first derivative exceeds this. */
  maxGradient: 100,
  /** A row whose terms are all below this is scaled up to it. */
  minRowSize: 0.01,
  /** Relative to a row's terms, a smaller constant may be a rounded zero. */
  roundedConstant: 1e-13,
  /** An affine row is not scaled up past this value: its coefficients may be mere rounding, like sin(pi). */
  maxAffineValue: 1e6,
  /** A scale is renewed once it could be this many times larger. */
  rescaleRatio: 100,

  // Newton system
  /** Added to the Hessian's diagonal, so that any order of pivots works. */
  primalRegularization: 1e-10,
  /** Times sqrt(mu), subtracted from the rows' diagonal, so that dependent rows do no harm. */
  dualRegularization: 1e-8,
  /** The first shift that inertia correction tries. */
  firstShift: 1e-6,
  /** The shift at which it gives up. */
  maxShift: 1e60,
  /** The diagonal entry of a fixed variable. */
  fixedWeight: 1e40,
  /** Iterative refinement ends at this relative correction. */
  refinement: 1e-10,

  // Line search
  /** The least improvement that the filter accepts, relative to the violation. */
  filterMargin: 1e-5,
  /** The fraction of the predicted decrease that a step must achieve. */
  armijo: 1e-4,
  /** Below this multiple of the first violation, a descent step must pass the Armijo test. */
  switchingViolation: 1e-4,
  /** No trial point may exceed this multiple of the first violation. */
  maxViolation: 1e4,
  /** Backtracking ends at this fraction of the longest step. */
  minStep: 1e-9,
  /** A step this short, relative to the point, is taken untested, since it still moves the multipliers. */
  tinyStep: 1e-9,
  /** A rejected step of this many times a variable's size is recomputed with damping, not shortened. */
  hugeStep: 100,
  /** A change this small, relative to the barrier function, is too small to test. */
  negligibleChange: 1e-11,
  /** A step leaves mu times the distance to a bound, but at most this fraction of it, */
  maxBoundaryMargin: 0.01,
  /** and at least this. */
  minBoundaryMargin: 1e-4,

  // Optimality error
  /** Within this distance of a bound, its multiplier may absorb the dual residual. */
  activeDistance: 1e-6,
  /** The rounding error of a residual, relative to its terms. */
  rounding: 10 * Number.EPSILON,
  /** The most rounding that is discounted, relative to the objective: huge multipliers can hide a real slope. */
  maxRounding: 1e-6,

  // Restoration
  /** A row of smaller magnitude than this is relaxed in units of its magnitude, */
  minElasticScale: 1e-2,
  /** and so is one of larger magnitude than this. */
  maxElasticScale: 1e4,
  /** The largest optimality error at which a positive minimum of the violation is believed. */
  infeasibleError: 1e-6,
  /** The remaining slope must need this relative distance to remove the violation, */
  infeasibleDistance: 1e10,
  /** or be below this. */
  zeroSlope: 1e-14,
  /** The elastic phase ends once it has cut the violation to this fraction. */
  restoredFraction: 0.01,
  /** The tolerance of the search for a point where the functions are defined. */
  domainTolerance: 1e-4,
  /** That search ends when the arguments of logarithms and roots exceed this. */
  domainMargin: 0.1,

  // Starting points
  /** A restart is moved this far inside its bounds, relative to their size. */
  restartPush: 1e-4,
  /** The same for a first start. */
  boundPush: 0.01,
  /** The least relative slack with which the variable for a kink starts. */
  minLiftMargin: 1e-12,
  /** Steepest descent from a stationary point is probed from this length, relative to x, */
  shortestProbe: 1e-3,
  /** up to this one. */
  longestProbe: 1e3,
  /** A decrease of fewer tolerances than this is not worth another solve. */
  minRestartGain: 100,
} as const;
