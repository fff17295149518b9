import { solveLowerTransposed } from '../../kernels/dense.ts';
import type { Arena } from '../../linalg/arena.ts';
import { StackedQr } from '../../linalg/dense/stacked-qr.ts';
import { RowsBuilder, rowTimes } from '../../linalg/sparse.ts';
import { lengthOf } from '../../linalg/vector.ts';
import { type ConeProgram, coneStarts } from '../program.ts';
import { copyRows, type Reduction, unchanged } from './reduction.ts';

const MIN_ROWS = 24;
/** Rows are taken this many at a time, so that a cone of any height needs no more memory. */
const CHUNK = 256;
/** The way back divides by R, so a cone whose columns are closer than this to dependent is left as it is. */
const INDEPENDENCE = 1e-5;

/** [A1 b1] = QR for the rows of a cone but its first. */
interface Compression {
  readonly variables: readonly number[];
  /** The number of variables, and one more unless b1 is zero. */
  readonly order: number;
  /** R', by rows. */
  readonly lower: Float64Array;
}

/**
 * A cone with many more rows than variables sees its rows only through |b1 - A1 x| = |R (-x, 1)|. Replacing them by the
 * triangle R takes one pass over the data, and makes the cost of an iteration independent of the cone's height.
 */
export function compressTallCones(program: ConeProgram, arena: Arena): Reduction {
  const { A, cones } = program;
  if (!cones.secondOrder.some((size) => size > MIN_ROWS)) return unchanged(program);
  const start = coneStarts(cones);
  const local = new Int32Array(A.columns).fill(-1);
  const compressions = cones.secondOrder.map((size, c) =>
    size > MIN_ROWS ? compress(program, start[c] + 1, start[c + 1], local, arena) : null,
  );
  if (!compressions.some(Boolean)) return unchanged(program);

  const rows = new RowsBuilder();
  copyRows(rows, program, 0, start[0]);
  const secondOrder = compressions.map((compression, c) => {
    copyRows(rows, program, start[c], compression ? start[c] + 1 : start[c + 1]);
    if (compression) addTriangle(rows, compression);
    return compression ? compression.order + 1 : cones.secondOrder[c];
  });
  const { matrix, constant } = rows.finish(A.columns);
  const reduced = { ...program, A: matrix, b: constant, cones: { ...cones, secondOrder } };
  const reducedStart = coneStarts(reduced.cones);
  const weights = new Float64Array(A.columns);

  const expanded = (short: Float64Array): Float64Array => {
    const long = new Float64Array(A.rows);
    long.set(short.subarray(0, start[0]));
    compressions.forEach((compression, c) => {
      const part = short.slice(reducedStart[c], reducedStart[c + 1]);
      long.set(part, start[c]);
      if (compression) multiplyByQ(long, program, start[c] + 1, start[c + 1], compression, part.subarray(1), weights);
    });
    return long;
  };
  return { program: reduced, restore: ({ x, s, z }) => ({ x, s: expanded(s), z: expanded(z) }) };
}

/** `local` is scratch space, -1 throughout before and after. */
function compress(program: ConeProgram, from: number, to: number, local: Int32Array, arena: Arena): Compression | null {
  const { start, column } = program.A;
  const variables: number[] = [];
  for (let k = start[from], end = start[to]; k < end; k++) {
    if (local[column[k]] < 0) local[column[k]] = variables.push(column[k]) - 1;
  }
  const order = variables.length + (program.b.subarray(from, to).some((entry) => entry !== 0) ? 1 : 0);
  const entries = start[to] - start[from];
  const pays = to - from >= 1.5 * order && entries >= order * order && 16 * entries >= (to - from) * order;
  const lower =
    pays && arena.briefly(() => triangleOf(program, from, to, local, order, order > variables.length, arena));
  for (const j of variables) local[j] = -1;
  if (!lower) return null;
  for (let j = 0; j < order; j++) {
    const row = lower.subarray(j * order, j * order + j + 1);
    if (!(Math.abs(row[j]) > INDEPENDENCE * lengthOf(row))) return null;
  }
  return { variables, order, lower };
}

function triangleOf(
  { A: { start, column, value }, b }: ConeProgram,
  from: number,
  to: number,
  local: Int32Array,
  order: number,
  hasConstant: boolean,
  arena: Arena,
): Float64Array {
  const height = Math.ceil((to - from) / Math.ceil((to - from) / CHUNK));
  const lower = arena.reals(order * order);
  const qr = new StackedQr(lower, order, height, arena);
  const chunk = qr.columns;
  for (let top = from; top < to; top += height) {
    const bottom = Math.min(to, top + height);
    arena.clear(chunk);
    for (let i = top, k = start[top]; i < bottom; i++) {
      for (const end = start[i + 1]; k < end; k++) chunk[local[column[k]] * height + i - top] = value[k];
    }
    if (hasConstant) chunk.set(b.subarray(top, bottom), (order - 1) * height);
    qr.factor();
  }
  return lower.slice();
}

function addTriangle(rows: RowsBuilder, { variables, order, lower }: Compression): void {
  for (let i = 0; i < order; i++) {
    for (let j = i; j < variables.length; j++) rows.push(variables[j], lower[j * order + i]);
    rows.endRow(order > variables.length ? lower[(order - 1) * order + i] : 0);
  }
}

/** Writes Q short = [A1 b1] inverse(R) short into the cone's rows. `short` and `weights` are overwritten. */
function multiplyByQ(
  into: Float64Array,
  { A, b }: ConeProgram,
  from: number,
  to: number,
  { variables, order, lower }: Compression,
  short: Float64Array,
  weights: Float64Array,
): void {
  solveLowerTransposed(lower, order, short);
  variables.forEach((variable, j) => (weights[variable] = short[j]));
  const constantWeight = order > variables.length ? short[order - 1] : 0;
  for (let i = from; i < to; i++) into[i] = rowTimes(A, i, weights) + constantWeight * b[i];
}
