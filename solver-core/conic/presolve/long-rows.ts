import { largestInRow, RowsBuilder, type SparseMatrix } from '../../linalg/sparse.ts';
import type { ConeProgram } from '../program.ts';
import { copyEntries, copyRows, unchanged, type Reduction } from './reduction.ts';

const MAX_ROW_ENTRIES = 12;

/**
 * A row of k entries in a cone puts a dense k x k block into the Schur complement. So each long row gets a variable for
 * its slack, and moves into an equality that defines the variable, which the ordering is free to eliminate late.
 */
export function liftLongRows(program: ConeProgram): Reduction {
  const { P, q, A, b, cones } = program;
  const isLong = (i: number): boolean => A.start[i + 1] - A.start[i] > MAX_ROW_ENTRIES;
  const long: number[] = [];
  for (let i = cones.zero; i < A.rows; i++) if (isLong(i)) long.push(i);
  if (long.length === 0) return unchanged(program);

  // In this unit, a slack has the scale of its row's variables.
  const unit = (i: number): number => largestInRow(A, i) || 1;
  const rows = new RowsBuilder();
  rows.reserve(A.rows + long.length, A.start[A.rows] + 2 * long.length);
  long.forEach((i, k) => {
    copyEntries(rows, A, i);
    rows.push(A.columns + k, unit(i));
    rows.endRow(b[i]);
  });
  for (let i = 0, slack = A.columns; i < A.rows; i++) {
    if (i >= cones.zero && isLong(i)) {
      rows.push(slack++, -unit(i));
      rows.endRow(0);
    } else copyRows(rows, program, i, i + 1);
  }
  const columns = A.columns + long.length;
  const { matrix, constant } = rows.finish(columns);
  const longerQ = new Float64Array(columns);
  longerQ.set(q);
  return {
    program: {
      P: P && padded(P, columns),
      q: longerQ,
      constant: program.constant,
      A: matrix,
      b: constant,
      cones: { ...cones, zero: cones.zero + long.length },
    },
    restore: ({ x, s, z }) => ({ x: x.subarray(0, A.columns), s: s.subarray(long.length), z: z.subarray(long.length) }),
  };
}

function padded(P: SparseMatrix, order: number): SparseMatrix {
  const start = new Int32Array(order + 1).fill(P.start[P.rows]);
  start.set(P.start);
  return { ...P, rows: order, columns: order, start };
}
