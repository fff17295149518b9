import { accumulate } from '../kernels/patterns.ts';
import { HEAP } from './arena.ts';

/** Lists of nodes: list i holds the entries of `column` from `start[i]` up to `start[i + 1]`. A SparseMatrix is one. */
export interface Lists {
  readonly start: Int32Array;
  readonly column: Int32Array;
}

export const listCount = ({ start }: Lists): number => start.length - 1;

/** A list of integers that grows. */
export class IntList {
  length = 0;
  items = new Int32Array(64);

  push(item: number): void {
    if (this.length === this.items.length) this.reserve(1);
    this.items[this.length++] = item;
  }

  reserve(more: number): void {
    if (this.length + more <= this.items.length) return;
    const larger = new Int32Array(Math.max(this.length + more, 2 * this.items.length));
    larger.set(this.items);
    this.items = larger;
  }

  finish(): Int32Array {
    return this.items.subarray(0, this.length);
  }
}

/** For each node, the lists that hold it, in increasing order. */
export function transposed({ start, column }: Lists, nodes: number): Lists {
  const count = start.length - 1;
  const next = new Int32Array(nodes + 2);
  for (let k = start[0]; k < start[count]; k++) next[column[k] + 2]++;
  accumulate(next, next.length);
  const holders = new Int32Array(next[nodes + 1]);
  for (let i = 0; i < count; i++) {
    for (let k = start[i]; k < start[i + 1]; k++) holders[next[column[k] + 1]++] = i;
  }
  return { start: next.subarray(0, nodes + 1), column: holders };
}

/** The neighbours of each node, each once and without the node itself, when edge k joins `from[k]` and `to[k]`. */
export function graphOf(nodes: number, from: Int32Array, to: Int32Array, arena = HEAP): Lists {
  const [start, column] = [arena.ints(nodes + 1), arena.ints(2 * from.length)];
  arena.briefly(() =>
    arena.kernels.listNeighbours(start, column, nodes, from.length, from, to, arena.ints(nodes + 2), arena.ints(nodes)),
  );
  return { start, column: column.subarray(0, start[nodes]) };
}

/** The entries in the triangles that the lists from `first` up to `end` span, diagonals included. */
export function triangleEntries({ start }: Lists, first: number, end: number): number {
  let count = 0;
  for (let i = first; i < end; i++) count += ((start[i + 1] - start[i]) * (start[i + 1] - start[i] + 1)) / 2;
  return count;
}
