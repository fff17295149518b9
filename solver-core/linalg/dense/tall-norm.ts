// A norm of many more rows than variables is |M (x, 1)| = |R (x, 1)|, for the triangle R with R'R = M'M. One pass over
// the data finds M'M or R, and after that the cost of the norm does not depend on its height.
// There are two ways to R: the Gram matrix takes half the operations, and QR does not square the condition number.
import { cholesky, solveLowerTransposed } from '../../kernels/dense.ts';
import { type Arena, borrowArena, returnArena } from '../arena.ts';
import { type AffineRows, type RowsBuilder, rowTimes } from '../sparse.ts';
import { LINALG_TOLERANCES } from '../tolerances.ts';
import { lengthOf } from '../vector.ts';
import { StackedQr } from './stacked-qr.ts';
import { PADDING } from './triangles.ts';

/** Rows are taken this many at a time, so that they stay in the cache and any height needs the same memory. */
const [GRAM_BLOCK, QR_BLOCK] = [128, 256];
const MIN_ROWS_PER_COLUMN = 1.5;
/** The Gram matrix spans all variables, and QR only those in the rows, so it can afford sparser ones. */
const MIN_DENSITY = { gram: 1 / 4, qr: 1 / 16 };

interface Rows {
  readonly store: AffineRows;
  readonly first: number;
  readonly count: number;
}

/** M = QR, without the columns of M that are zero. */
export interface Triangle {
  readonly tall: Rows;
  readonly variables: readonly number[];
  /** The number of variables, and one more unless the constants are zero. */
  readonly order: number;
  /** R', by rows. */
  readonly lower: Float64Array;
}

/** Whether the rows are many and full enough for a dense square in their place to pay. */
export function isTall({ store: { matrix }, first, count }: Rows, columns: number, way: 'gram' | 'qr'): boolean {
  const entries = matrix.start[first + count] - matrix.start[first];
  return count >= MIN_ROWS_PER_COLUMN * columns && entries >= columns * Math.max(columns, MIN_DENSITY[way] * count);
}

/** The lower triangle of M'M, by rows of `variables + 1` entries, where M = [A, Ax + constant] and x is zero if null. */
export function gramOf({ store, first, count }: Rows, variables: number, x: Float64Array | null = null): number[] {
  const { matrix, constant } = store;
  const { start, column, value } = matrix;
  const order = variables + 1;
  const height = Math.min(GRAM_BLOCK, count);
  const arena = borrowArena(value.length);
  const [lower, block] = [arena.reals(order * order), arena.reals(height * order + PADDING)];
  const [weights, sums] = [arena.reals(4 * height), arena.reals(4 * (order + PADDING))];
  for (let top = first, end = first + count; top < end; top += height) {
    const bottom = Math.min(end, top + height);
    if (start[bottom] - start[top] < (bottom - top) * variables) block.fill(0);
    for (let row = top, at = 0, k = start[top]; row < bottom; row++, at += order) {
      for (const last = start[row + 1]; k < last; k++) block[at + column[k]] = value[k];
      block[at + variables] = x ? constant[row] + rowTimes(matrix, row, x) : constant[row];
    }
    arena.kernels.addGram(lower, order, block, 0, bottom - top, weights, sums);
  }
  const gram: number[] = [];
  for (let k = 0; k < lower.length; k++) gram.push(lower[k]);
  returnArena(arena);
  return gram;
}

/** Null unless the rows are tall and well conditioned. */
export function triangleByGram(tall: Rows, columns: number): Triangle | null {
  if (!isTall(tall, columns, 'gram')) return null;
  const gram = gramOf(tall, columns);
  const used: number[] = [];
  for (let j = 0; j <= columns; j++) if (gram[j * (columns + 1) + j] !== 0) used.push(j);
  const order = used.length;
  const lower = new Float64Array(order * order);
  for (let i = 0; i < order; i++) {
    for (let j = 0; j <= i; j++) lower[i * order + j] = gram[used[i] * (columns + 1) + used[j]];
  }
  if (!(cholesky(lower, order, 0) >= LINALG_TOLERANCES.gramPivot)) return null;
  return { tall, variables: used.filter((j) => j < columns), order, lower };
}

/** Null unless the rows are tall and of full rank. `local` is scratch space for each column, -1 before and after. */
export function triangleByQr(tall: Rows, local: Int32Array, arena: Arena): Triangle | null {
  const { store, first, count } = tall;
  const { start, column, value } = store.matrix;
  const end = first + count;
  const variables: number[] = [];
  for (let k = start[first], last = start[end]; k < last; k++) {
    if (local[column[k]] < 0) local[column[k]] = variables.push(column[k]) - 1;
  }
  const order = variables.length + (store.constant.subarray(first, end).some((entry) => entry !== 0) ? 1 : 0);
  const factor = (): Float64Array => {
    const height = Math.ceil(count / Math.ceil(count / QR_BLOCK));
    const lower = arena.reals(order * order);
    const qr = new StackedQr(lower, order, height, arena);
    const block = qr.columns;
    for (let top = first; top < end; top += height) {
      const bottom = Math.min(end, top + height);
      arena.clear(block);
      for (let i = top, k = start[top]; i < bottom; i++) {
        for (const last = start[i + 1]; k < last; k++) block[local[column[k]] * height + i - top] = value[k];
      }
      if (order > variables.length) block.set(store.constant.subarray(top, bottom), (order - 1) * height);
      qr.factor();
    }
    return lower.slice();
  };
  const lower = isTall(tall, order, 'qr') && arena.briefly(factor);
  for (const j of variables) local[j] = -1;
  if (!lower) return null;
  for (let j = 0; j < order; j++) {
    const row = lower.subarray(j * order, j * order + j + 1);
    if (!(Math.abs(row[j]) > LINALG_TOLERANCES.triangleRank * lengthOf(row))) return null;
  }
  return { tall, variables, order, lower };
}

/** Adds the rows of R, which stand for the tall ones. */
export function addTriangle(rows: RowsBuilder, { variables, order, lower }: Triangle): void {
  for (let i = 0; i < order; i++) {
    for (let j = i; j < variables.length; j++) rows.push(variables[j], lower[j * order + i]);
    rows.endRow(order > variables.length ? lower[(order - 1) * order + i] : 0);
  }
}

/** The way back: writes Q short = M inverse(R) short from `at` on. `short` and `weights`, one a column, are scratch. */
export function multiplyByQ(
  into: Float64Array | number[],
  at: number,
  { tall: { store, first, count }, variables, order, lower }: Triangle,
  short: Float64Array,
  weights: Float64Array,
): void {
  solveLowerTransposed(lower, order, short);
  variables.forEach((variable, j) => (weights[variable] = short[j]));
  const constantWeight = order > variables.length ? short[order - 1] : 0;
  for (let i = first; i < first + count; i++)
    into[at++] = rowTimes(store.matrix, i, weights) + constantWeight * store.constant[i];
}
