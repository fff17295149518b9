import type { LinearSolverName } from '../conic/program.ts';
import type { Multipliers } from '../model/multipliers.ts';
import type { Formulation } from '../reformulate/formulation.ts';
import type { ConicDual, Dual, SmoothDual } from '../verify/evidence.ts';

export interface FiniteSettings {
  readonly tolerance: number;
  /** Adds `regularization * |x|^2 / 2` to the objective. */
  readonly regularization?: number;
  readonly formulation?: Formulation;
  readonly linearSolver?: LinearSolverName;
  /** For cone programs; the interior-point method when absent. */
  readonly subsolver?: 'interior-point' | 'smoothing-newton';
  /** For the solvers that can use one. */
  readonly start?: Float64Array;
  /** Multipliers of `Problem.constraints` to go with `start`, as an earlier solution gave them. */
  readonly startMultipliers?: readonly (readonly number[] | undefined)[];
  readonly outOfTime?: () => boolean;
}

/**
 * - `solved`: a KKT point to the tolerance; it is a global minimum when `bound` is set.
 * - `infeasible`: the multipliers are the certificate.
 * - `no-lower-bound`: the objective falls without end along `ray`, or on the way out to x. Whether the problem is
 *   feasible is not known.
 * - `stalled`: x is the best point that was seen.
 */
export interface FiniteSolution {
  readonly status: 'solved' | 'infeasible' | 'no-lower-bound' | 'stalled';
  readonly x: Float64Array;
  readonly ray: Float64Array | null;
  /** The dual objective, regularization included; null unless the problem is convex and the dual is feasible. */
  readonly bound: number | null;
  /** The largest of the relative residuals and the relative gap. */
  readonly error: number;
  readonly multipliers: Multipliers;
  readonly iterations: number;
  /** The evidence for `bound` or for `infeasible`, in the standard form that was solved. */
  readonly conic?: ConicDual;
  readonly smooth?: SmoothDual;
  /** Whether a cone program had hyperbolic cones, whose auxiliary variables may be out of all scale. */
  readonly hasPowers?: boolean;
  /** Whether its columns were found to be nearly dependent, so that a small gradient says little. */
  readonly isCollinear?: boolean;
}

export const dualOf = ({ x, multipliers, conic, smooth }: FiniteSolution): Dual => ({
  x,
  finite: multipliers,
  indices: [],
  conic,
  smooth,
});
