// Where columns are nearly dependent, or an optimum is not attained, a tiny residual can hide a large error. So the
// residual is removed, by a weighted least-squares change of the dual point, and the bound is read off the new point.
import type { ConeProgram } from '../conic/program.ts';
import { semidefiniteRoot } from '../convexity/rules/semidefinite.ts';
import { reals } from '../linalg/pool.ts';
import { addSymmetricProduct } from '../linalg/products.ts';
import { qrPattern, type QrPattern, SparseQr } from '../linalg/sparse-qr.ts';
import { rowTimes, type SparseMatrix, symmetricMatrix } from '../linalg/sparse.ts';
import { addScaled, dot } from '../linalg/vector.ts';
import { columnTerms, coneViolation, type DualPoint, DualSums, forEachCone } from './conic-residual.ts';

/** The factorization may touch this many entries, and this many more for each entry of A, up to the last figure. */
const [BASE_WORK, WORK_PER_ENTRY, MAX_WORK] = [1e5, 25, 5e6];
/** This many rows of P may have entries off the diagonal. */
const MAX_COUPLED = 40;
/** A column with less than this fraction of its length outside the others is their combination, up to rounding. */
const DEPENDENT = 2e-14;
/** That is believed only if the rank ends abruptly: no other column comes this close to being dependent. */
const NEARLY_DEPENDENT = 1e-6;
/** An idle row weighs at least this much, so that a column which only idle rows tell apart does not seem dependent. */
const MIN_WEIGHT = 1e-4;
/** What may be left of a column's residual, beside its terms. That of a dependent column has to be rounding alone. */
const NEGLIGIBLE = 4e-15;
/** The refinement may end once a step is this small beside the first. It does end at the second figure. */
const [CONVERGED, EXHAUSTED] = [1e-6, 1e-16];
const [MAX_REFINEMENTS, MAX_ROUNDS] = [8, 8];
/** A cone is switched off if the change leaves less than this fraction of its multiplier, or this much outside it. */
const [VANISHED, OUTSIDE] = [1e-6, 1e-4];

/** A dual point with no residual to speak of. A second-order cone may be violated slightly. */
export interface Corrected {
  readonly value: number;
  readonly z: Float64Array;
  readonly residual: Float64Array;
}

interface Structure {
  readonly pattern: QrPattern;
  /** root'root = P */
  readonly root: SparseMatrix | null;
}

const structures = new WeakMap<ConeProgram, Structure | null>();

/** Null where the root would take too long to find. */
function rootOf(P: SparseMatrix): SparseMatrix | null {
  let coupled = 0;
  for (let i = 0; i < P.rows; i++) {
    if (P.start[i + 1] > P.start[i] + 1 || (P.start[i + 1] > P.start[i] && P.column[P.start[i]] !== i)) coupled++;
  }
  if (coupled === 0) return { ...P, value: P.value.map(Math.sqrt) };
  return coupled <= MAX_COUPLED ? semidefiniteRoot(symmetricMatrix(P)) : null;
}

function findStructure({ A, P }: ConeProgram): Structure | null {
  const maxWork = Math.min(MAX_WORK, BASE_WORK + WORK_PER_ENTRY * A.start[A.rows]);
  let leastWork = 0;
  for (let i = 0; i < A.rows; i++) leastWork += 1 + (A.start[i + 1] - A.start[i]) ** 2 / 2;
  if (leastWork > maxWork) return null;
  const root = P && rootOf(P);
  const pattern = P && !root ? null : qrPattern(root ? [A, root] : [A], maxWork);
  return pattern && { pattern, root };
}

function structureOf(program: ConeProgram): Structure | null {
  if (!structures.has(program)) structures.set(program, findStructure(program));
  return structures.get(program)!;
}

/** Whether a correction costs little beside a solve. */
export const isCorrectable = (program: ConeProgram): boolean => structureOf(program) !== null;

/**
 * How freely each multiplier may change, in its own units. The measure is the size at which it would dominate one of its
 * columns. Within a cone the change is in proportion to the multiplier, so that it tends to stay inside.
 */
function rowWeights(
  { A, cones }: ConeProgram,
  z: Float64Array,
  terms: Float64Array,
  unit: number,
  minWeight: number,
): Float64Array {
  const { start, column, value } = A;
  const weights = reals(A.rows);
  const dominant = (head: number, end: number): number => {
    let least = Infinity;
    for (let k = start[head]; k < start[end]; k++) {
      if (value[k] !== 0 && terms[column[k]] > 0) least = Math.min(least, terms[column[k]] / Math.abs(value[k]));
    }
    return least < Infinity ? least : 0;
  };
  for (let i = 0; i < cones.zero; i++) weights[i] = dominant(i, i + 1) / unit;
  forEachCone(cones, (head, end) => {
    const size = z[head] > 0 ? dominant(head, end) : 0;
    const weight = Math.max(Math.sqrt(size * z[head]), minWeight * size) / unit;
    for (let i = head; i < end; i++) weights[i] = weight;
  });
  return weights;
}

/** The triangle of the weighted rows and of P, and the fraction of each column that lies outside the earlier ones. */
function factored(program: ConeProgram, weights: Float64Array): { qr: SparseQr; fractions: Float64Array } {
  const { pattern, root } = structureOf(program)!;
  const qr = new SparseQr(pattern);
  qr.addRows(program.A, weights);
  if (root) qr.addRows(root, null);
  return { qr, fractions: qr.dropDependent(DEPENDENT) };
}

/** Whether the digits of the data cannot tell this column from a combination of the others. */
const isLostInRounding = (fraction: number): boolean => fraction > 0 && fraction < DEPENDENT;
const isNearlyDependent = (fraction: number): boolean => fraction >= DEPENDENT && fraction < NEARLY_DEPENDENT;

const isNegligible = (residual: Float64Array, terms: Float64Array): boolean =>
  residual.every((entry, j) => Math.abs(entry) <= NEGLIGIBLE * terms[j]);

/** Solves (P + A'W²A) y = -residual and moves x by y and z by W²Ay, with iterative refinement. Cones are ignored. */
function leastChange(
  program: ConeProgram,
  point: DualPoint,
  qr: SparseQr,
  weights: Float64Array,
  terms: Float64Array,
): Corrected | null {
  const { A } = program;
  const [x, z, step] = [point.x.slice(), point.z.slice(), reals(A.rows)];
  const sums = new DualSums(program);
  sums.addMultipliers(z);
  sums.addTangent(x, null);
  for (let count = 0, first = 0; count < MAX_REFINEMENTS; count++) {
    const residual = sums.residual();
    const { y, length } = qr.solve(residual);
    if (count === 0) first = length;
    const isLast = length <= EXHAUSTED * first || count === MAX_REFINEMENTS - 1 || isNegligible(residual, terms);
    if (isLast && length <= CONVERGED * first) return { value: sums.value, z, residual };
    for (let j = 0; j < y.length; j++) y[j] = -y[j];
    for (let i = 0; i < A.rows; i++) z[i] += step[i] = weights[i] * (weights[i] * rowTimes(A, i, y));
    sums.addMultipliers(step);
    sums.addTangent(y, x);
    addScaled(x, 1, y);
  }
  return null;
}

/** Null if no dual feasible point was found nearby. `allowedError` is in the units of the objective. */
export function corrected(program: ConeProgram, { x, z: given }: DualPoint, allowedError: number): Corrected | null {
  const { P, q, cones } = program;
  const z = given.slice();
  const terms = columnTerms(program, { x, z });
  const Px = reals(x.length);
  addSymmetricProduct(Px, P, x);
  // The size of the objective sets a change of x against one of z.
  const unit = Math.sqrt(Math.max(Math.abs(dot(x, Px)) + Math.abs(dot(q, x)), allowedError)) || 1;
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const weights = rowWeights(program, z, terms, unit, MIN_WEIGHT);
    const { qr, fractions } = factored(program, weights);
    // A rank that fades, as in a basis of high degree, shows best where idle rows count in full.
    const even = fractions.some(isLostInRounding) && factored(program, rowWeights(program, z, terms, unit, 1));
    if (even && even.fractions.some(isNearlyDependent)) return null;
    const result = leastChange(program, { x, z }, qr, weights, terms);
    if (!result) return null;
    let isInside = true;
    forEachCone(cones, (head, end) => {
      const left = result.z[head];
      if (z[head] === 0 || (left > VANISHED * z[head] && coneViolation(result.z, head, end) <= OUTSIDE * left)) return;
      z.fill(0, head, end);
      isInside = false;
    });
    if (isInside) return isNegligible(result.residual, terms) ? result : null;
  }
  return null;
}
