// A basis like 1, t, t^2, ... gives columns that are nearly parallel, which no scaling can mend: a small residual then
// hides a large error in the objective. With A = QR, the same program in y = Rx has the orthogonal columns of Q.
import { cholesky, solveLower, solveLowerTransposed } from '../../kernels/dense.ts';
import { gramSchmidt } from '../../linalg/dense/least-squares.ts';
import { addUpperTriangle, innerProducts, type Panel } from '../../linalg/dense/triangles.ts';
import { reals } from '../../linalg/pool.ts';
import { RowsBuilder, type SparseMatrix } from '../../linalg/sparse.ts';
import { lengthOf, maxAbs } from '../../linalg/vector.ts';
import type { ConeProgram } from '../program.ts';
import { type Reduction, unchanged } from './reduction.ts';
import { CONIC_TOLERANCES } from '../tolerances.ts';

/** The columns of A, each followed by a row of sqrt(diag P), so that the objective stays in scale as well. */
function denseColumns({ A, P }: ConeProgram): Panel {
  const stride = A.rows + (P ? A.columns : 0);
  const values = reals(A.columns * stride);
  for (let i = 0; i < A.rows; i++) {
    for (let k = A.start[i]; k < A.start[i + 1]; k++) values[A.column[k] * stride + i] = A.value[k];
  }
  for (let i = 0; P && i < P.rows; i++) {
    for (let k = P.start[i]; k < P.start[i + 1]; k++) {
      if (P.column[k] === i) values[i * stride + A.rows + i] = Math.sqrt(P.value[k]);
    }
  }
  return { values, count: A.columns, length: stride };
}

function areWellConditioned(columns: Panel): boolean {
  const n = columns.count;
  const products = innerProducts(columns);
  // The largest inner product is that of the longest column with itself.
  const longest = Math.sqrt(maxAbs(products));
  cholesky(products, n, Number.EPSILON);
  for (let j = 0; j < n; j++) if (!(products[j * n + j] > CONIC_TOLERANCES.orthogonalizeBelow * longest)) return false;
  return true;
}

/** Where rows come in very different units, columns only seem parallel, and equilibration is the cure. */
function areManyRowsSmall({ rows, start, column, value }: SparseMatrix, columns: readonly Float64Array[]): boolean {
  const largest = columns.map(maxAbs);
  let [small, all] = [0, 0];
  for (let i = 0; i < rows; i++) {
    let k = start[i];
    while (k < start[i + 1] && Math.abs(value[k]) < CONIC_TOLERANCES.smallRow * largest[column[k]]) k++;
    if (start[i + 1] - start[i] < 2) continue;
    if (k === start[i + 1]) small++;
    all++;
  }
  return small > all / 5;
}

/** Overwrites the columns with Q. Returns R', or null if they are dependent. */
function orthonormalize(columns: readonly Float64Array[]): Float64Array | null {
  const { columnRank, gapRank, rankGap } = CONIC_TOLERANCES;
  const n = columns.length;
  const lengths = columns.map(lengthOf);
  const lower = new Float64Array(n * n);
  let least = 1;
  for (const [i, row] of gramSchmidt(columns, columnRank).entries()) {
    const sine = row[i] / lengths[i];
    if (!(sine < Infinity && sine > Math.min(gapRank, rankGap * least))) return null;
    least = Math.min(least, sine);
    for (let j = i; j < n; j++) lower[j * n + i] = row[j];
  }
  return lower;
}

function matrixOf(columns: readonly Float64Array[], rows: number, isUpper = false): SparseMatrix {
  const builder = new RowsBuilder();
  builder.reserve(rows, rows * columns.length);
  for (let i = 0; i < rows; i++) {
    for (let j = isUpper ? i : 0; j < columns.length; j++) if (columns[j][i] !== 0) builder.push(j, columns[j][i]);
    builder.endRow(0);
  }
  return builder.finish(columns.length).matrix;
}

/** inverse(R') P inverse(R) */
function transformed(P: SparseMatrix, lower: Float64Array): SparseMatrix {
  const n = P.rows;
  const triangle = new Float64Array(n * n);
  addUpperTriangle(triangle, P);
  const solved = (entry: (i: number, j: number) => number): Float64Array[] =>
    Array.from({ length: n }, (_, j) => {
      const column = Float64Array.from({ length: n }, (_, i) => entry(i, j));
      solveLower(lower, n, column);
      return column;
    });
  const half = solved((i, j) => triangle[Math.max(i, j) * n + Math.min(i, j)]);
  const whole = solved((i, j) => half[i][j]);
  return matrixOf(whole, n, true);
}

export function orthogonalizeColumns(program: ConeProgram): Reduction {
  const panel = denseColumns(program);
  if (areWellConditioned(panel)) return unchanged(program);
  const { values, count, length } = panel;
  const columns = Array.from({ length: count }, (_, j) => values.subarray(j * length, (j + 1) * length));
  const lower = areManyRowsSmall(program.A, columns) ? null : orthonormalize(columns);
  if (!lower) return unchanged(program);
  const q = program.q.slice();
  solveLower(lower, q.length, q);
  return {
    program: { ...program, q, A: matrixOf(columns, program.A.rows), P: program.P && transformed(program.P, lower) },
    restore(point) {
      const x = point.x.slice();
      solveLowerTransposed(lower, x.length, x);
      return { ...point, x };
    },
  };
}
