/** Tolerances of the picture of a feasible region. They affect what is drawn, and never a result. */
export const GEOMETRY_TOLERANCES = {
  // Outlines. The error of a convex outline is a fraction of the window
  /** For the feasible region and the objective's level. */
  regionError: 2e-4,
  /** For cuts and contours. */
  lineError: 6e-4,
  /** For the outline that places labels. */
  labelError: 1e-3,
  /** For the outline that chooses the window. */
  extentError: 4e-3,
  /** For the outlines of a conflict. */
  conflictError: 1e-4,
  /** For the outline that suggests a ray. */
  rayError: 1e-5,
  /** Cuts are moved outwards by this fraction of that error, so that an equality leaves a thin strip. */
  cutOffset: 1e-3,
  /** A corner on the edge of a function's domain is linearized this fraction of the way to the centre. */
  domainStep: 2e-4,

  /** A corner within this fraction of the canvas from its edge lies on it. */
  onEdge: 1e-6,

  // Violations
  /** A value below this is a solver's error: it empties no plane, and gives no scale. */
  solverNoise: 1e-7,
  /** A constraint is constant on the plane if it changes by less than this fraction of its value. */
  flatSlope: 1e-4,
  /** The relative violation that an answer may have. */
  feasibility: 1e-6,
  /** A peak that samples miss is drawn if it exceeds them by this fraction of the constraint's scale. */
  visiblePeak: 1e-4,

  // The window
  /** A region below this fraction of the problem's scale counts as a point. */
  minRegion: 1e-4,
  /** A rectangle with a smaller ratio of sides counts as a segment. */
  minAspect: 1e-6,
  /** Points outside this fraction of a searched square lie on its edge. */
  interior: 0.999,
  /** A conflict below this fraction of the searched square is not shown. */
  minConflict: 1e-7,
  /** At this multiple of the iterate's size, a region looks like its recession cone. */
  rayDistance: 1e6,
  /** A corner within this fraction of the window from a boundary lies on it. */
  onBoundary: 2e-3,
  /** A slider that turns the objective by less than this angle does not turn it. */
  minTurn: 1e-9,
} as const;
