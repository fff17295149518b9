// Tests in floating point of a cone program's dual point. They read the program and the point alone, and none depends on
// the units of a row, a column or the objective.
import type { ConeProgram } from '../../conic/program.ts';
import { reals } from '../../linalg/pool.ts';
import { dot } from '../../linalg/vector.ts';
import type { Reformulation } from '../../reformulate/reformulate.ts';
import { strictCertificate } from '../../reformulate/strict-certificate.ts';
import { DUAL_TOLERANCES } from '../tolerances.ts';
import { corrected, isCorrectable } from './conic-correction.ts';
import { columnTerms, coneViolation, type DualPoint, DualSums, forEachCone, rowTerms } from './conic-residual.ts';

export type { DualPoint };

/** The optimum is at least `value - residualError - roundingError`. Both errors are estimates. */
export interface DualEstimate {
  readonly value: number;
  readonly residualError: number;
  /** From the last digits of the coefficients, so no solver can reduce it. */
  readonly roundingError: number;
}

function isInCones({ A, cones }: ConeProgram, z: Float64Array): boolean {
  let isInside = z.length === A.rows && Number.isFinite(dot(z, z));
  forEachCone(
    cones,
    (head, end) => (isInside &&= coneViolation(z, head, end) <= DUAL_TOLERANCES.coneRounding * z[head]),
  );
  return isInside;
}

/** A number whose last three bits are zero, such as the cube of a year, is taken not to have been rounded. */
function isRounded(value: number): boolean {
  const spread = value * (2 ** 3 + 1);
  return spread - (spread - value) !== value;
}

/** The coefficients' errors are independent, so they add in squares. The sum is large where huge terms cancel. */
function roundingError({ A, b, P }: ConeProgram, { x, z }: DualPoint): number {
  let squares = 0;
  const addRow = ({ start, column, value }: typeof A, i: number, factor: number): void => {
    for (let k = start[i]; k < start[i + 1]; k++) {
      if (isRounded(value[k])) squares += (factor * value[k] * x[column[k]]) ** 2;
    }
  };
  for (let i = 0; i < A.rows; i++) {
    addRow(A, i, z[i]);
    if (isRounded(b[i])) squares += (z[i] * b[i]) ** 2;
  }
  for (let i = 0; P && i < P.rows; i++) addRow(P, i, x[i]);
  return Number.EPSILON * Math.sqrt(squares);
}

function coneError({ A, b, cones }: ConeProgram, { x, z }: DualPoint): number {
  let error = 0;
  forEachCone(cones, (head, end) => {
    // Where an optimum is not attained, the violation is below rounding and the slack is huge.
    const violation = coneViolation(z, head, end) + (end > head + 1 ? 2 * Number.EPSILON * z[head] : 0);
    if (violation > 0) error += DUAL_TOLERANCES.slackFactor * violation * rowTerms(A, b, head, x);
  });
  return error;
}

function jointEstimate(program: ConeProgram, point: DualPoint, allowedError: number): DualEstimate | null {
  const result = corrected(program, point, allowedError);
  if (!result) return null;
  const moved = { x: point.x, z: result.z };
  const left = result.residual.reduce((sum, entry, j) => sum + Math.abs(entry * point.x[j]), 0);
  return {
    value: result.value,
    residualError: coneError(program, moved) + left,
    roundingError: roundingError(program, moved),
  };
}

/**
 * Column by column. The multiplier of a bound takes up a residual exactly, where it can. Any other variable may move by
 * its own size, or by as much as would change one of its rows by that row's size.
 */
function columnEstimate(program: ConeProgram, point: DualPoint): DualEstimate | null {
  const { A, b, q, cones } = program;
  const { start, column, value } = A;
  const { x, z } = point;
  const sums = new DualSums(program);
  sums.addMultipliers(z);
  sums.addTangent(x, null);
  const [residual, terms] = [sums.residual(), columnTerms(program, point)];
  const [reach, exact] = [reals(x.length).fill(Infinity), reals(x.length).fill(Infinity)];
  for (let i = 0; i < A.rows; i++) {
    const size = rowTerms(A, b, i, x);
    for (let k = start[i]; k < start[i + 1]; k++) {
      if (size < reach[column[k]] * Math.abs(value[k])) reach[column[k]] = size / Math.abs(value[k]);
    }
    if (start[i + 1] - start[i] !== 1 || i >= cones.zero + cones.nonnegative) continue;
    const j = column[start[i]];
    const change = -residual[j] / value[start[i]];
    const cost = change * (b[i] - value[start[i]] * x[j]);
    if ((i < cones.zero || z[i] + change >= 0) && cost < exact[j]) exact[j] = cost;
  }
  let [bound, residualError] = [sums.value + dot(residual, x), coneError(program, point)];
  for (let j = 0; j < x.length; j++) {
    const size = Math.abs(residual[j]);
    const isBalanced = q[j] === 0 || size <= DUAL_TOLERANCES.columnResidual * terms[j];
    const estimate = isBalanced ? size * (reach[j] < Infinity ? reach[j] : Math.abs(x[j])) : Infinity;
    if (exact[j] <= estimate) bound -= exact[j];
    else residualError += estimate;
  }
  return { value: bound, residualError, roundingError: roundingError(program, point) };
}

/** A solver, its last step and the verdict all ask about one point. */
const lastEstimates = new WeakMap<ConeProgram, DualPoint & { readonly estimate: DualEstimate }>();

const areEqual = (u: Float64Array, v: Float64Array): boolean =>
  u.length === v.length && u.every((entry, k) => entry === v[k]);

/** Null if z is outside the cones, or its residual cannot be accounted for. */
export function dualEstimate(
  program: ConeProgram,
  point: DualPoint,
  allowedError: number,
  isJoint = isCorrectable(program),
): DualEstimate | null {
  const { x, z } = point;
  const last = lastEstimates.get(program);
  if (last && areEqual(last.z, z) && areEqual(last.x, x)) return last.estimate;
  if (x.length !== program.A.columns || !isInCones(program, z)) return null;
  const estimate = isJoint ? jointEstimate(program, point, allowedError) : columnEstimate(program, point);
  if (!estimate || !Number.isFinite(estimate.value + estimate.residualError + estimate.roundingError)) return null;
  lastEstimates.set(program, { x: x.slice(), z: z.slice(), estimate });
  return estimate;
}

/** The estimate less its errors; null if they are too large to rely on. */
export function boundOf(estimate: DualEstimate | null, allowedError: number): number | null {
  if (!estimate || estimate.residualError > allowedError) return null;
  const error = estimate.residualError + estimate.roundingError;
  return estimate.roundingError <= DUAL_TOLERANCES.marginFactor * allowedError ? estimate.value - error : null;
}

/** A lower bound on the program's optimum; null if the point gives none that can be trusted to about `allowedError`. */
export const conicBound = ({ program }: Reformulation, point: DualPoint, allowedError: number): number | null =>
  boundOf(dualEstimate(program, point, allowedError), allowedError);

/** Whether the multipliers are a Farkas certificate: in the cones, with A'z = 0 and b'z < 0. */
export function isCertificate({ A, b, cones }: ConeProgram, given: Float64Array, mayCorrect = true): boolean {
  const x = reals(A.columns);
  const program: ConeProgram = { A, b, cones, P: null, q: x, constant: 0 };
  if (!isInCones(program, given)) return false;
  const isJoint = mayCorrect && isCorrectable(program);
  const z = isJoint ? corrected(program, { x, z: given }, 1)?.z : given;
  if (!z) return false;

  const sums = new DualSums(program);
  sums.addMultipliers(z);
  const terms = columnTerms(program, { x, z });
  let error = sums.residual().reduce((most, entry, j) => Math.max(most, Math.abs(entry) / terms[j] || 0), 0);
  forEachCone(cones, (head, end) => (error = Math.max(error, coneViolation(z, head, end) / z[head] || 0)));
  const size = b.reduce((sum, entry, i) => sum + Math.abs(entry * z[i]), 0);
  const hasMargin = sums.value > DUAL_TOLERANCES.marginFactor * Math.max(error, Number.EPSILON) * size;
  return hasMargin && error <= (isJoint ? DUAL_TOLERANCES.correctedResidual : DUAL_TOLERANCES.certificateResidual);
}

/** The Farkas certificate in z, without the multipliers that are noise; null if there is none. */
export function certificateIn(reformulation: Reformulation, z: Float64Array): Float64Array | null {
  const pruned = isInCones(reformulation.program, z) && strictCertificate(reformulation, z);
  return pruned && isCertificate(reformulation.program, pruned) ? pruned : null;
}

/** Whether z shows that the program has no feasible point. */
export const conicConflict = (reformulation: Reformulation, z: Float64Array): boolean =>
  certificateIn(reformulation, z) !== null;
