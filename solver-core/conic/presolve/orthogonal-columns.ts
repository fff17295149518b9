// A basis like 1, t, t^2, ... gives columns that are nearly parallel, which no scaling can mend: a small residual then
// hides a large error in the objective. With A = QR, the same program in y = Rx has the orthogonal columns of Q.
import { solveLower, solveLowerTransposed } from '../../kernels/dense.ts';
import { type Arena, HEAP } from '../../linalg/arena.ts';
import { gramSchmidt } from '../../linalg/dense/least-squares.ts';
import { addUpperTriangle, PADDING, setGram } from '../../linalg/dense/triangles.ts';
import { reals } from '../../linalg/pool.ts';
import { RowsBuilder, type SparseMatrix } from '../../linalg/sparse.ts';
import { lengthOf, maxAbs } from '../../linalg/vector.ts';
import type { ConeProgram } from '../program.ts';
import { type Reduction, unchanged } from './reduction.ts';
import { CONIC_TOLERANCES } from '../tolerances.ts';

/** A by rows, and below it a row for each entry of sqrt(diag P), so that the objective stays in scale as well. */
function denseRows({ A, P }: ConeProgram, height: number, arena: Arena): Float64Array {
  const n = A.columns;
  const B = arena.reals(height * n + PADDING);
  HEAP.kernels.spreadRows(B, n, A.rows, A.start, A.column, A.value);
  for (let i = 0; P && i < P.rows; i++) {
    for (let k = P.start[i]; k < P.start[i + 1]; k++)
      if (P.column[k] === i) B[(A.rows + i) * n + i] = Math.sqrt(P.value[k]);
  }
  return B;
}

/** Those columns, if they are close to dependent. */
function illConditionedColumns(program: ConeProgram, arena: Arena): Float64Array[] | null {
  const n = program.A.columns;
  const m = program.A.rows + (program.P ? n : 0);
  const [B, gram] = [denseRows(program, m, arena), arena.reals(n * n)];
  setGram(gram, B, m, n, arena);
  // The largest inner product is that of the longest column with itself.
  const least = CONIC_TOLERANCES.orthogonalizeBelow * Math.sqrt(maxAbs(gram));
  arena.kernels.cholesky(gram, n, Number.EPSILON);
  let j = 0;
  while (j < n && gram[j * n + j] > least) j++;
  if (j === n) return null;
  const values = reals(m * n);
  HEAP.kernels.transpose(values, B, m, n);
  return Array.from({ length: n }, (_, j) => values.subarray(j * m, (j + 1) * m));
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

/** inverse(R') P inverse(R), by triangular solves, which ml-matrix lacks. */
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

export function orthogonalizeColumns(program: ConeProgram, arena: Arena): Reduction {
  const columns = arena.briefly(() => illConditionedColumns(program, arena));
  const lower = columns && !areManyRowsSmall(program.A, columns) && orthonormalize(columns);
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
