// How far an objective may be from its bound. Near zero the gap is absolute, in units that come from the objective.
import { asSum } from '../model/build.ts';
import { unitMagnitude } from '../model/units/magnitude.ts';
import type { Problem } from '../model/problem.ts';
import { commonFactor } from './feasibility/violation.ts';
import { GAP_TOLERANCES } from './tolerances.ts';

const units = new WeakMap<Problem['objective'], number>();

/**
 * The size below which the gap is absolute: 1, or another for an objective in extreme units. Any x would meet an
 * absolute tolerance for 1e-9 * (x - 5)^2, and hardly any for 1e12 * (x - 5)^2.
 */
export function objectiveUnit({ objective, variables }: Problem): number {
  let unit = units.get(objective);
  if (unit === undefined) {
    const varying = { ...asSum(objective), constant: 0 };
    const factor = commonFactor(varying, variables);
    const isPlain =
      factor <= GAP_TOLERANCES.maxOrdinary &&
      varying.coefficients.some((entry) => Math.abs(entry) >= GAP_TOLERANCES.minOrdinary);
    const magnitude = (!isPlain && unitMagnitude(varying)) || 1;
    unit = Math.min(
      magnitude / GAP_TOLERANCES.minOrdinary,
      Math.max(1, Math.min(factor, magnitude) / GAP_TOLERANCES.maxOrdinary),
    );
    units.set(objective, unit);
  }
  return unit;
}

const sizeOf = (problem: Problem, objective: number, constantFraction: number): number =>
  Math.max(Math.abs(objective), constantFraction * Math.abs(asSum(problem.objective).constant));

/** The largest gap of an `optimal` answer. */
export const allowedGap = (problem: Problem, objective: number, tolerance: number): number =>
  tolerance * Math.max(objectiveUnit(problem), sizeOf(problem, objective, GAP_TOLERANCES.allowedConstant));

/**
 * The gap that methods work towards. It is smaller for a small optimum, which deserves its significant digits, unless
 * the optimum may be zero and have none.
 */
export function targetGap(problem: Problem, objective: number, tolerance: number, mayBeZero = false): number {
  const [unit, size] = [objectiveUnit(problem), sizeOf(problem, objective, GAP_TOLERANCES.targetConstant)];
  const forDigits =
    mayBeZero || unit > 1
      ? Infinity
      : Math.max(GAP_TOLERANCES.smallOptimumFactor * tolerance * size, GAP_TOLERANCES.minTarget * unit);
  return Math.min(tolerance * Math.max(unit, size), forDigits);
}
