import type { Arena } from '../arena.ts';
import { type FactorPattern, MIN_PANEL_HEIGHT } from './factor-pattern.ts';

/** Wider runs of columns are cut, so that a panel stays in the cache. */
export const MAX_SUPERNODE_WIDTH = 48;

/**
 * Runs of columns that share their rows, with a map of where each run's update goes. For entries a <= b below the
 * diagonal in a run's last column, the product belongs at `base[row[a]] + offset[offsetsOf[a] + b]`.
 */
export interface Supernodes {
  readonly runs: number;
  /** Run k holds the columns from `first[k]` up to `first[k + 1]`. */
  readonly first: Int32Array;
  readonly base: Int32Array;
  readonly offsetsOf: Int32Array;
  readonly offset: Int32Array;
}

export function findSupernodes({ start, row }: FactorPattern, arena: Arena): Supernodes {
  const { kernels } = arena;
  const nodes = start.length - 1;
  const [first, leader, base] = [arena.ints(nodes + 1), arena.ints(nodes), arena.ints(nodes)];
  const runs = kernels.findRuns(first, leader, base, nodes, start, row, MIN_PANEL_HEIGHT, MAX_SUPERNODE_WIDTH);
  const offsetsOf = arena.ints(row.length);
  const offset = arena.ints(kernels.placeOffsets(offsetsOf, runs, first, leader, start, row));
  kernels.listOffsets(offset, runs, first, leader, start, row);
  return { runs, first, base, offsetsOf, offset };
}
