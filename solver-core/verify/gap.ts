// How far an objective may be from its bound. Near zero the gap is absolute, in units that come from the objective.
import { asSum } from '../model/build.ts';
import { unitMagnitude } from '../model/units/magnitude.ts';
import type { Problem } from '../model/problem.ts';
import { commonFactor } from './feasibility/violation.ts';

/** A constant in the objective cancels against its other terms: this fraction of it is allowed for, and this is aimed at. */
const [CONSTANT_ALLOWED, CONSTANT_TARGET] = [1e-2, 1e-4];
/** An objective whose terms lie between these is in ordinary units, for which the absolute gap is the tolerance. */
const [MIN_ORDINARY, MAX_ORDINARY] = [1e-2, 1e5];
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
    const factor = commonFactor(varying, variables);
    const isPlain = factor <= MAX_ORDINARY && varying.coefficients.some((entry) => Math.abs(entry) >= MIN_ORDINARY);
    const magnitude = (!isPlain && unitMagnitude(varying)) || 1;
    unit = Math.min(magnitude / MIN_ORDINARY, Math.max(1, Math.min(factor, magnitude) / MAX_ORDINARY));
    units.set(objective, unit);
  }
  return unit;
}

const sizeOf = (problem: Problem, objective: number, constantFraction: number): number =>
  Math.max(Math.abs(objective), constantFraction * Math.abs(asSum(problem.objective).constant));

/** The largest gap of an `optimal` answer. */
export const allowedGap = (problem: Problem, objective: number, tolerance: number): number =>
  tolerance * Math.max(objectiveUnit(problem), sizeOf(problem, objective, CONSTANT_ALLOWED));

/**
 * The gap that methods work towards. It is smaller for a small optimum, which deserves its significant digits, unless
 * the optimum may be zero and have none.
 */
export function targetGap(problem: Problem, objective: number, tolerance: number, mayBeZero = false): number {
  const [unit, size] = [objectiveUnit(problem), sizeOf(problem, objective, CONSTANT_TARGET)];
  const forDigits = mayBeZero || unit > 1 ? Infinity : Math.max(RELATIVE_SLACK * tolerance * size, MIN_TARGET * unit);
  return Math.min(tolerance * Math.max(unit, size), forDigits);
}
