// Dense lower triangles, stored by rows.
import { type Arena, HEAP } from '../arena.ts';
import type { SparseMatrix } from '../sparse.ts';

/** B'B is summed over this many rows at a time, which stay in the cache. */
const BLOCK = 64;
/** The kernel reads this far past the end of B. */
export const PADDING = 3;

/** Sets a triangle to B'B, for m rows of n entries and `PADDING`. Every dense iteration does, so it is a kernel. */
export function setGram(lower: Float64Array, B: Float64Array, m: number, n: number, arena: Arena = HEAP): void {
  arena.clear(lower);
  arena.briefly(() => {
    const [weights, sums] = [arena.reals(4 * BLOCK), arena.reals(4 * (n + PADDING))];
    for (let top = 0; top < m; top += BLOCK) {
      arena.kernels.addGram(lower, n, B, top * n, Math.min(BLOCK, m - top), weights, sums);
    }
  });
}

/** Adds a sparse upper triangle to a dense lower one. */
export function addUpperTriangle(lower: Float64Array, { rows, start, column, value }: SparseMatrix): void {
  for (let i = 0; i < rows; i++) {
    for (let k = start[i]; k < start[i + 1]; k++) lower[column[k] * rows + i] += value[k];
  }
}
