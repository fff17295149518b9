import { graphOf, IntList } from '../../linalg/graph.ts';
import { factorPattern, positionOf } from '../../linalg/ldl/factor-pattern.ts';
import { SparseLdl } from '../../linalg/ldl/sparse-ldl.ts';
import { RowsBuilder, type SparseMatrix } from '../../linalg/sparse.ts';
import { CONVEXITY_TOLERANCES } from '../tolerances.ts';

/** Larger blocks are factored as sparse matrices. Where that cannot tell, pivoting is tried up to the second size. */
const [SMALL_BLOCK, MAX_PIVOTED_BLOCK] = [60, 3000];

/** R with R'R = Q and no zero rows, for a symmetric Q with both triangles; null unless Q is positive semidefinite. */
export function semidefiniteRoot(Q: SparseMatrix): SparseMatrix | null {
  const diagonal = new Float64Array(Q.rows);
  for (let i = 0; i < Q.rows; i++) {
    for (let k = Q.start[i]; k < Q.start[i + 1]; k++) if (Q.column[k] === i) diagonal[i] = Q.value[k];
    if (!(diagonal[i] > 0) && Q.start[i + 1] > Q.start[i]) return null;
  }
  const root = new RowsBuilder();
  const place = new Int32Array(Q.rows);
  for (const block of blocksOf(Q)) {
    block.forEach((row, i) => (place[row] = i));
    const part = { Q, diagonal, block, place };
    if (block.length > SMALL_BLOCK && appendSparseRoot(part, root)) continue;
    if (block.length > MAX_PIVOTED_BLOCK || !appendDenseRoot(part, root)) return null;
  }
  return root.finish(Q.rows).matrix;
}

/** Rows of Q that share no column with the others. `place` gives each one's position in `block`. */
interface Block {
  readonly Q: SparseMatrix;
  readonly diagonal: Float64Array;
  readonly block: readonly number[];
  readonly place: Int32Array;
}

function* blocksOf({ rows, start, column }: SparseMatrix): Generator<number[]> {
  const seen = new Uint8Array(rows);
  for (let first = 0; first < rows; first++) {
    if (seen[first] || start[first] === start[first + 1]) continue;
    const block = [first];
    seen[first] = 1;
    for (const row of block) {
      for (let k = start[row]; k < start[row + 1]; k++) {
        if (!seen[column[k]]) block.push(column[k]);
        seen[column[k]] = 1;
      }
    }
    yield block;
  }
}

/**
 * LDL' in a fill-reducing order. A negligible pivot is passed over if what is left of its column is negligible too, as
 * at the end of a Laplacian. It appends nothing and returns false at any other pivot that is not positive.
 */
function appendSparseRoot({ Q, diagonal, block, place }: Block, root: RowsBuilder): boolean {
  const [from, to] = [new IntList(), new IntList()];
  const scale = block.map((row) => Math.sqrt(diagonal[row]));
  const eachEntry = (visit: (i: number, j: number, value: number) => void): void =>
    block.forEach((row, i) => {
      for (let k = Q.start[row]; k < Q.start[row + 1]; k++) {
        if (place[Q.column[k]] <= i) visit(i, place[Q.column[k]], Q.value[k]);
      }
    });
  eachEntry((i, j) => {
    from.push(i);
    to.push(j);
  });
  const pattern = factorPattern(graphOf(block.length, from.finish(), to.finish()));
  const ldl = new SparseLdl(pattern);
  eachEntry((i, j, value) => (ldl.values[positionOf(pattern, i, j)] = value / (scale[i] * scale[j])));
  ldl.factor();

  const { pivots, values } = ldl;
  const { order, start, row } = pattern;
  const isNoise = (pivot: number, j: number): boolean =>
    Math.abs(pivot) <= CONVEXITY_TOLERANCES.zeroPivot &&
    values.subarray(start[j] + 1, start[j + 1]).every((l) => Math.abs(l) <= 1);
  if (!pivots.every((pivot, j) => pivot > CONVEXITY_TOLERANCES.zeroPivot || isNoise(pivot, j))) return false;
  pivots.forEach((pivot, j) => {
    if (pivot <= CONVEXITY_TOLERANCES.zeroPivot) return;
    for (let k = start[j]; k < start[j + 1]; k++) {
      const i = order[row[k]];
      root.push(block[i], Math.sqrt(pivot) * scale[i] * (k === start[j] ? 1 : values[k]));
    }
    root.endRow(0);
  });
  return true;
}

/** Cholesky's method with the largest pivot first, which finds the rank reliably. That of ml-matrix does not pivot. */
function appendDenseRoot({ Q, diagonal, block, place }: Block, root: RowsBuilder): boolean {
  const n = block.length;
  const scale = block.map((row) => Math.sqrt(diagonal[row]));
  const rest = new Float64Array(n * n);
  block.forEach((row, i) => {
    for (let k = Q.start[row]; k < Q.start[row + 1]; k++) {
      const j = place[Q.column[k]];
      rest[i * n + j] = Q.value[k] / (scale[i] * scale[j]);
    }
  });
  const open = block.map((_, i) => i);
  const line = new Float64Array(n);
  while (open.length > 0) {
    const pivot = open.reduce((best, i) => (rest[i * n + i] > rest[best * n + best] ? i : best));
    if (rest[pivot * n + pivot] <= CONVEXITY_TOLERANCES.zeroPivot) break;
    const size = Math.sqrt(rest[pivot * n + pivot]);
    for (const j of open) {
      line[j] = rest[pivot * n + j] / size;
      if (line[j] !== 0) root.push(block[j], line[j] * scale[j]);
    }
    root.endRow(0);
    open.splice(open.indexOf(pivot), 1);
    for (const i of open) if (line[i] !== 0) for (const j of open) rest[i * n + j] -= line[i] * line[j];
  }
  return open.every((i) => open.every((j) => Math.abs(rest[i * n + j]) <= 10 * CONVEXITY_TOLERANCES.zeroPivot));
}
