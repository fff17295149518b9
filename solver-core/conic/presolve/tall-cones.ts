import type { Arena } from '../../linalg/arena.ts';
import { addTriangle, multiplyByQ, triangleByQr } from '../../linalg/dense/tall-norm.ts';
import { RowsBuilder } from '../../linalg/sparse.ts';
import { type ConeProgram, coneStarts } from '../program.ts';
import { copyRows, type Reduction, unchanged } from './reduction.ts';

/** A smaller cone costs an iteration little, so it is not looked at. */
const MIN_ROWS = 24;

/** Replaces the rows of each tall cone, but its first, by their triangle. */
export function compressTallCones(program: ConeProgram, arena: Arena): Reduction {
  const { A, b, cones } = program;
  if (!cones.secondOrder.some((size) => size > MIN_ROWS)) return unchanged(program);
  const start = coneStarts(cones);
  const store = { matrix: A, constant: b };
  const local = new Int32Array(A.columns).fill(-1);
  const triangles = cones.secondOrder.map((size, c) =>
    size > MIN_ROWS ? triangleByQr({ store, first: start[c] + 1, count: size - 1 }, local, arena) : null,
  );
  if (!triangles.some(Boolean)) return unchanged(program);

  const rows = new RowsBuilder();
  copyRows(rows, program, 0, start[0]);
  const secondOrder = triangles.map((triangle, c) => {
    copyRows(rows, program, start[c], triangle ? start[c] + 1 : start[c + 1]);
    if (triangle) addTriangle(rows, triangle);
    return triangle ? triangle.order + 1 : cones.secondOrder[c];
  });
  const { matrix, constant } = rows.finish(A.columns);
  const reduced = { ...program, A: matrix, b: constant, cones: { ...cones, secondOrder } };
  const reducedStart = coneStarts(reduced.cones);
  const weights = new Float64Array(A.columns);

  const expanded = (short: Float64Array): Float64Array => {
    const long = new Float64Array(A.rows);
    long.set(short.subarray(0, start[0]));
    triangles.forEach((triangle, c) => {
      const part = short.slice(reducedStart[c], reducedStart[c + 1]);
      long.set(part, start[c]);
      if (triangle) multiplyByQ(long, start[c] + 1, triangle, part.subarray(1), weights);
    });
    return long;
  };
  return { program: reduced, restore: ({ x, s, z }) => ({ x, s: expanded(s), z: expanded(z) }) };
}
