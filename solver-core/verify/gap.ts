// How far an objective may be from its bound. Near zero the gap is absolute, in units that come from the objective.
import { asSum } from '../model/build.ts';
import { unitMagnitude } from '../model/magnitude.ts';
import type { Problem } from '../model/problem.ts';
import { commonFactor } from './violation.ts';

/** A constant in the objective cancels against its other terms, and takes digits with it. */
const CONSTANT_FRACTION = 0.01;
/** Terms within this factor of 1 are in ordinary units, for which the absolute gap is the tolerance itself. */
const ORDINARY = 100;
/** A small optimum is sought to this many times the tolerance, relative to itself. */
const RELATIVE_SLACK = 100;
/** In units of the objective, the smallest gap that is sought. Rounding decides below it. */
const MIN_TARGET = 1e-13;

/** What a violation is worth is only an estimate, which may exceed the allowed gap by this factor. */
export const ESTIMATE_SLACK = 20;

const units = new WeakMap<Problem['objective'], number>();

/**
 * The size below which the gap is absolute: 1, or another for an objective in extreme units. Any x would meet an
 * absolute tolerance for 1e-9 * (x - 5)^2, and hardly any for 1e12 * (x - 5)^2.
 */
export function objectiveUnit({ objective, variables }: Problem): number {
  let unit = units.get(objective);
  if (unit === undefined) {
    const varying = { ...asSum(objective), constant: 0 };
    const isSmall = !varying.coefficients.some((coefficient) => ORDINARY * Math.abs(coefficient) >= 1);
    const small = (isSmall && ORDINARY * unitMagnitude(varying)) || 1;
    units.set(objective, (unit = small < 1 ? small : Math.max(1, commonFactor(varying, variables) / ORDINARY)));
  }
  return unit;
}

const relativeSize = (problem: Problem, objective: number): number =>
  Math.max(Math.abs(objective), CONSTANT_FRACTION * Math.abs(asSum(problem.objective).constant));

/** The largest gap of an `optimal` answer. */
export const allowedGap = (problem: Problem, objective: number, tolerance: number): number =>
  tolerance * Math.max(objectiveUnit(problem), relativeSize(problem, objective));

/** The gap that methods work towards. It is smaller for a small optimum, which deserves its significant digits. */
export function targetGap(problem: Problem, objective: number, tolerance: number): number {
  const relative = RELATIVE_SLACK * tolerance * relativeSize(problem, objective);
  return Math.min(allowedGap(problem, objective, tolerance), Math.max(relative, MIN_TARGET * objectiveUnit(problem)));
}

/** The same, but only once the bounds exclude zero. An optimum of zero has no significant digits to seek. */
export const targetGapWithin = (
  problem: Problem,
  objective: number,
  tolerance: number,
  { lower, upper }: { readonly lower: number; readonly upper: number },
): number => (lower > 0 || upper < 0 ? targetGap : allowedGap)(problem, objective, tolerance);
