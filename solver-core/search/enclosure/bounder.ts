import type { Box } from '../box.ts';

/** What an enclosure says of a constraint on one box. */
export interface BoxBound {
  /** No value on the box is higher. Infinite when the enclosure gives nothing. */
  readonly upper: number;
  /** Indices in the box at which the value is likely to be highest. */
  readonly candidates: readonly (readonly number[])[];
  /** Where the box is best split. */
  readonly axis: number;
  readonly cut: number;
  /** Set when the paper's estimator was built on this box: its values at the corners, and K for each axis. */
  readonly estimator?: { readonly corners: readonly number[]; readonly K: readonly number[] };
}

/** Bounds one constraint at one x. It may stop refining once the bound is below `enough`. */
export type Bounder = (box: Box, enough: number) => BoxBound;
