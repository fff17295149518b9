import type { Expr } from '../model/expression.ts';

/** lower <= body <= upper. */
export interface SmoothRow {
  readonly body: Expr;
  readonly lower: number;
  readonly upper: number;
  /** A function is undefined beyond this row, so it holds from the start and is never relaxed. */
  readonly isHard?: boolean;
}

/** Minimize the objective subject to the rows and lower <= x <= upper. */
export interface SmoothProgram {
  readonly objective: Expr;
  readonly rows: readonly SmoothRow[];
  readonly lower: Float64Array;
  readonly upper: Float64Array;
}

/** Multipliers are positive at an upper side and negative at a lower side. Residuals are relative. */
export interface SmoothPoint {
  readonly x: Float64Array;
  readonly rowMultipliers: Float64Array;
  readonly boundMultipliers: Float64Array;
  readonly objective: number;
  /** The Lagrangian's value, which for a convex program is a lower bound once the dual residual vanishes. */
  readonly lagrangian: number;
  readonly primalResidual: number;
  readonly dualResidual: number;
  /** The largest of the residuals and the relative gap. */
  readonly error: number;
}

export interface SmoothIteration {
  readonly point: SmoothPoint;
  readonly mu: number;
  readonly stepLength: number;
  readonly isRestoring: boolean;
}

/**
 * - `saddle`: a KKT point, where the Lagrangian curves down along the active constraints.
 * - `infeasible`: x minimizes the sum of the violations locally, that sum is positive, and the multipliers are its own.
 * - `diverged`: x and the objective have left all reasonable bounds.
 */
export interface SmoothSolution {
  readonly point: SmoothPoint;
  readonly status: 'solved' | 'saddle' | 'infeasible' | 'diverged' | 'stalled';
}

export interface SmoothSettings {
  readonly tolerance: number;
  /** The size of the objective below which the gap is absolute; 1 when absent. */
  readonly unit?: number;
  /** Skips the test for a saddle. */
  readonly isConvex?: boolean;
  /** Asked once the tolerance is met. While it says no, the method goes on for as long as it makes progress. */
  readonly accept?: (candidate: SmoothPoint) => boolean;
}

export type SmoothRun = Generator<SmoothIteration, SmoothSolution>;
