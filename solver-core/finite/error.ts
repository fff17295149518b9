// How far a solver's point is from passing the verifier's tests on the problem as typed.
import type { ConeQuality } from '../conic/program.ts';
import { dot } from '../linalg/vector.ts';
import { evaluate } from '../model/calculus/evaluate.ts';
import type { Problem } from '../model/problem.ts';
import { allowedGap, targetGap } from '../verify/gap.ts';
import { finiteViolation } from '../verify/feasibility/violation.ts';
import type { FiniteSettings } from './solution.ts';
import { FINITE_TOLERANCES as TOL } from './tolerances.ts';

export type DualQuality = Pick<ConeQuality, 'dualObjective' | 'dualResidual'>;

/** 1, or less where the largest of some coefficients is tiny. */
export const unitOf = (largest: number): number => Math.min(1, largest / TOL.smallObjective) || 1;

function errorAgainst(
  gapFor: (objective: number) => number,
  problem: Problem,
  x: Float64Array,
  { dualObjective, dualResidual }: DualQuality,
  regularization: number,
): number {
  const objective = evaluate(problem.objective, x) + (regularization * dot(x, x)) / 2;
  const gap = Math.abs(objective - dualObjective) / Math.max(gapFor(objective), Math.min(1, regularization));
  const error = Math.max(gap, finiteViolation(problem, x).violation, dualResidual);
  return Number.isNaN(error) ? Infinity : error;
}

/** The least tolerance at which x and a solver's dual point pass. */
export const typedError = (problem: Problem, x: Float64Array, dual: DualQuality, regularization = 0): number =>
  errorAgainst((objective) => allowedGap(problem, objective, 1), problem, x, dual, regularization);

/** Whether a solver may stop. It goes on past the tolerance for a small optimum, while it makes progress. */
export function meetsTarget(problem: Problem, x: Float64Array, dual: DualQuality, settings: FiniteSettings): boolean {
  const { tolerance, regularization = 0 } = settings;
  const gapFor = (objective: number): number => targetGap(problem, objective, tolerance) / tolerance;
  return errorAgainst(gapFor, problem, x, dual, regularization) <= tolerance;
}
