import { HEAP } from '../arena.ts';
import type { FactorPattern } from './factor-pattern.ts';
import { findSupernodes, type Supernodes, MAX_SUPERNODE_WIDTH } from './supernodes.ts';

/** The dense kernel reads this far past the last column. */
const SPARE = 3;

/**
 * PKP' = LDL' for a sparse symmetric K, in a fixed order, right-looking and by supernodes.
 * Fill `values` with K, at the places that `positionOf` gives, then call `factor`.
 */
export class SparseLdl {
  /** Before `factor`, K. After it, L below the diagonal. */
  readonly values: Float64Array;
  /** D, in elimination order. */
  readonly pivots: Float64Array;
  private readonly signs: Float64Array;
  private readonly supernodes: Supernodes;
  /** Scratch space: for each node, for four rows of a supernode, and for four of its columns. */
  private readonly byNode: Float64Array;
  private readonly fourRows: Float64Array;
  private readonly fourColumns: Float64Array;

  /** With `signs` (1 or -1 for each node), rounding never gives a pivot the other sign. */
  constructor(
    readonly pattern: FactorPattern,
    signs: Int8Array | null = null,
    private readonly arena = HEAP,
  ) {
    const { order, start, row } = pattern;
    const nodes = order.length;
    this.supernodes = findSupernodes(pattern, arena);
    this.values = arena.reals(row.length + SPARE);
    this.pivots = arena.reals(nodes);
    this.signs = arena.reals(nodes);
    let tallest = 0;
    for (let j = 0; j < nodes; j++) {
      if (signs) this.signs[j] = signs[order[j]];
      tallest = Math.max(tallest, start[j + 1] - start[j]);
    }
    this.byNode = arena.reals(nodes);
    this.fourRows = arena.reals(4 * MAX_SUPERNODE_WIDTH);
    this.fourColumns = arena.reals(4 * (tallest + SPARE));
  }

  factor(): void {
    const { start, row } = this.pattern;
    const { runs, first, base, offsetsOf, offset } = this.supernodes;
    const structure = [start, row, runs, first, base, offsetsOf, offset] as const;
    const scratch = [this.byNode, this.fourRows, this.fourColumns] as const;
    this.arena.kernels.factorLdl(this.values, this.pivots, this.signs, ...structure, ...scratch);
  }

  /** x = inverse(K) x, in the original numbering. */
  solve(x: Float64Array): void {
    const { byNode: permuted, pivots } = this;
    const { gather, setQuotients, scatter } = this.arena.kernels;
    const { order } = this.pattern;
    gather(permuted, order, 0, x, order.length);
    this.forward(permuted);
    setQuotients(permuted, 1, permuted, pivots, order.length);
    this.backward(permuted);
    scatter(x, order, 0, permuted, order.length);
  }

  /** x = inverse(L) x, in elimination order. */
  forward(x: Float64Array): void {
    const { start, row } = this.pattern;
    const { runs, first } = this.supernodes;
    this.arena.kernels.solveForward(x, this.values, start, row, runs, first, this.fourColumns);
  }

  /** x = inverse(L') x, in elimination order. */
  backward(x: Float64Array): void {
    const { start, row } = this.pattern;
    const { runs, first } = this.supernodes;
    this.arena.kernels.solveBackward(x, this.values, start, row, runs, first, this.fourColumns);
  }
}
