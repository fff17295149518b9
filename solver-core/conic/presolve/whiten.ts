// The powers of a date are parallel to twelve digits, and a solver that works with them loses those digits. In y, where
// x = Ty and T = inverse(R), they are orthogonal. T need not be accurate, as long as the product AT is.
// Unlike orthogonal-columns.ts, it suits sparse programs and forms AT in twice the precision, so it is a second attempt.
import { CompensatedSums } from '../../linalg/compensated.ts';
import { WeightedLeastSquares } from '../../linalg/dense/least-squares.ts';
import {
  RowsBuilder,
  type SparseMatrix,
  symmetricMatrix,
  transposedMatrix,
  upperTriangle,
} from '../../linalg/sparse.ts';
import { maxAbs } from '../../linalg/vector.ts';
import type { ConeProgram } from '../program.ts';
import type { Reduction } from './reduction.ts';
import { CONIC_TOLERANCES } from '../tolerances.ts';

/** The rows become dense in the columns that are changed, so only the longest are, and for a bounded cost. */
const [MAX_COLUMNS, MAX_WORK] = [64, 5e7];
/** A column counts as long if it has this fraction of the longest one's entries. */
const MIN_RELATIVE_COUNT = 1 / 8;

/** x = Ty in the chosen columns, and x = y in the others. */
interface Basis {
  readonly columns: readonly number[];
  /** Each column's place among the chosen, or -1. */
  readonly place: Int32Array;
  /** Upper triangular, by rows. */
  readonly T: readonly Float64Array[];
}

function longColumns({ rows, columns, start, column }: SparseMatrix): number[] {
  const counts = new Float64Array(columns);
  for (let k = 0; k < start[rows]; k++) counts[column[k]]++;
  const shortest = Math.max(2, MIN_RELATIVE_COUNT * maxAbs(counts));
  const long = [...counts.keys()].filter((j) => counts[j] >= shortest).sort((a, b) => counts[b] - counts[a]);
  const affordable = Math.min(MAX_COLUMNS, Math.sqrt(MAX_WORK / rows));
  return long.slice(0, affordable).sort((a, b) => a - b);
}

/** The rows' entries in the chosen columns. Rows with only one are mostly bounds, which say nothing about the basis. */
function denseRows({ rows, start, column, value }: SparseMatrix, place: Int32Array, n: number): Float64Array[] {
  const dense: Float64Array[] = [];
  for (let i = 0; i < rows; i++) {
    if (start[i + 1] - start[i] < 2) continue;
    let row: Float64Array | undefined;
    for (let k = start[i]; k < start[i + 1]; k++) {
      if (place[column[k]] >= 0 && value[k] !== 0) (row ??= new Float64Array(n))[place[column[k]]] = value[k];
    }
    if (row) dense.push(row);
  }
  return dense;
}

/** Null if the long columns are far from dependent. */
function findBasis(A: SparseMatrix): Basis | null {
  const columns = longColumns(A);
  const n = columns.length;
  const place = new Int32Array(A.columns).fill(-1);
  columns.forEach((j, k) => (place[j] = k));
  const rows = denseRows(A, place, n);
  const largest = columns.map((_, k) => rows.reduce((most, row) => Math.max(most, Math.abs(row[k])), 0) || 1);
  const weights = rows.map(
    (row) => 1 / row.reduce((most, entry, k) => Math.max(most, Math.abs(entry) / largest[k]), 0),
  );
  const qr = new WeightedLeastSquares(rows, weights, n, CONIC_TOLERANCES.whitenRank);
  const T = columns.map((_, k) => {
    const unit = new Float64Array(n);
    unit[k] = 1;
    return qr.isDependent(k) ? unit : qr.whiten(unit);
  });
  const isClose = (k: number): boolean => !qr.isDependent(k) && T[k][k] * largest[k] > 1 / CONIC_TOLERANCES.whitenBelow;
  return columns.some((_, k) => isClose(k)) ? { columns, place, T } : null;
}

/** The rows times T. */
function timesBasis({ rows, columns, start, column, value }: SparseMatrix, basis: Basis): SparseMatrix {
  const { place, T } = basis;
  const [builder, sums] = [new RowsBuilder(), new CompensatedSums(T.length)];
  for (let i = 0; i < rows; i++) {
    let first = T.length;
    for (let k = start[i]; k < start[i + 1]; k++) {
      const from = place[column[k]];
      if (from < 0) builder.push(column[k], value[k]);
      else for (let j = from; j < T.length; j++) sums.add(j, value[k], T[from][j]);
      if (from >= 0 && from < first) first = from;
    }
    for (let j = first; j < T.length; j++) {
      if (sums.at(j) !== 0) builder.push(basis.columns[j], sums.at(j));
      sums.high[j] = sums.low[j] = 0;
    }
    builder.endRow(0);
  }
  return builder.finish(columns).matrix;
}

function vectorTimesBasis(v: Float64Array, { columns, T }: Basis): Float64Array {
  const [product, sums] = [v.slice(), new CompensatedSums(T.length)];
  T.forEach((row, k) => row.forEach((entry, j) => sums.add(j, v[columns[k]], entry)));
  columns.forEach((j, k) => (product[j] = sums.at(k)));
  return product;
}

/** Ty, from the last entry to the first, so that each makes up for the rounding of those before it (Babai). */
function restored(y: Float64Array, { columns, T }: Basis): Float64Array {
  const [x, shifts, sums] = [y.slice(), new Float64Array(T.length), new CompensatedSums(T.length)];
  for (let k = T.length - 1; k >= 0; k--) {
    for (let j = k; j < T.length; j++) {
      sums.add(k, T[k][j], y[columns[j]]);
      sums.add(k, T[k][j], shifts[j]);
    }
    x[columns[k]] = sums.at(k);
    sums.add(k, x[columns[k]], -1);
    shifts[k] = -sums.at(k) / T[k][k];
  }
  return x;
}

/** The program in a basis where its long columns are orthonormal; null if that would not help. */
export function whitened(program: ConeProgram): Reduction | null {
  const basis = findBasis(program.A);
  if (!basis) return null;
  const { A, P, q } = program;
  const congruent = P && upperTriangle(timesBasis(transposedMatrix(timesBasis(symmetricMatrix(P), basis)), basis));
  return {
    program: { ...program, A: timesBasis(A, basis), P: congruent, q: vectorTimesBasis(q, basis) },
    restore: ({ x, s, z }) => ({ x: restored(x, basis), s, z }),
  };
}
