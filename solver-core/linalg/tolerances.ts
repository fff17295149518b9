export const LINALG_TOLERANCES = {
  /** In least squares, a column depends on the earlier ones if only this fraction of its length is outside their span. */
  leastSquaresRank: 1e-14,
  /** The same in Carathéodory's construction, of a vector's largest entry. */
  caratheodoryRank: 1e-13,
  /** The same for a tall norm's triangle. It is far larger, as the way back divides by the triangle. */
  triangleRank: 1e-5,
  /** The least Cholesky pivot of a tall norm's Gram matrix, over its diagonal entry. */
  gramPivot: 1e-4,
  /** A squared norm below this fraction of its terms has cancelled, so its Gram matrix is formed anew at the point. */
  gramCancellation: 1e-3,
  /** The least pivot in extended precision, over the terms that it was summed from. */
  extendedPivot: 1e-30,
  /** Columns within this angle, in radians, are parallel. Consecutive powers of a date are closer. */
  parallelAngle: 1e-3,
  /** Geometric scaling is used only if a pass leaves less than this fraction of the spread within rows. */
  scalingGain: 0.4,
  /** An entry this far below the largest of its row, in the logarithm, may be a rounded zero and stays out of means. */
  negligibleLogarithm: 20,
} as const;
