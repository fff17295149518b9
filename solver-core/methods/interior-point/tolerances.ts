export const INTERIOR_POINT_TOLERANCES = {
  /** The relative primal residual below which a large model's iterate is tested for feasibility. */
  smallResidual: 1e-6,
} as const;
