// The numerical part of linalg/ldl/sparse-ldl.ts. `start` and `row` are a FactorPattern; `first`, `base`, `offsetsOf` and
// `offset` are its Supernodes.
import { addScaledAt, clear, dotAt, fourCombinations } from './contiguous.ts';
import type { Int, Ints, Reals } from './types.ts';

// Tolerances stay here, as AssemblyScript cannot read a record. Both are fractions of the terms that a pivot sums.
/** Static regularization: each pivot moves away from zero by more than its rounding error. */
const STATIC_SHIFT = 1e-15;
/** Dynamic regularization: the least size of a pivot that had the wrong sign even so. */
const DYNAMIC_SHIFT = 1e-14;
/** Narrower supernodes are solved column by column. */
const MIN_DENSE_WIDTH = 3;
/** Fewer entries than this are quicker one by one, even where they are adjacent. */
const MIN_RUN = 8;

/** Offsets increase, so the two ends tell. */
function areAdjacent(offset: Ints, at: Int, count: Int): boolean {
  return offset[at + count - 1] - offset[at] === count - 1;
}

/** A pivot whose sign is 0 is taken as it comes. */
function regularizedPivot(pivot: number, sign: number, mass: number): number {
  if (sign === 0) return pivot;
  const size = sign * pivot;
  return (
    sign * (size > -0.5 * STATIC_SHIFT * mass ? size + STATIC_SHIFT * mass : Math.max(-size, DYNAMIC_SHIFT * mass))
  );
}

/** Leaves in `weights` the rows `r` to `r + 3` of LD, in the `count` columns from `first` on. */
function loadWeights(weights: Reals, values: Reals, start: Ints, pivots: Reals, first: Int, count: Int, r: Int): void {
  for (let c = 0; c < count; c++) {
    const at = start[first + c] - c + r;
    const pivot = pivots[first + c];
    weights[4 * c] = pivot * values[at];
    weights[4 * c + 1] = pivot * values[at + 1];
    weights[4 * c + 2] = pivot * values[at + 2];
    weights[4 * c + 3] = pivot * values[at + 3];
  }
}

/** `mass` gathers the magnitudes that go into each pivot. It, `weights` and `update` are scratch space. */
export function factorLdl(
  values: Reals,
  pivots: Reals,
  signs: Reals,
  start: Ints,
  row: Ints,
  runs: Int,
  first: Ints,
  base: Ints,
  offsetsOf: Ints,
  offset: Ints,
  mass: Reals,
  weights: Reals,
  update: Reals,
): void {
  for (let j = 0, nodes = first[runs]; j < nodes; j++) mass[j] = Math.abs(values[start[j]]);
  for (let run = 0; run < runs; run++) {
    const j = first[run];
    const width = first[run + 1] - j;
    if (width > 1) {
      factorPanel(values, pivots, signs, start, row, j, width, mass, weights, update);
      updateFromPanel(values, pivots, start, row, j, width, base, offsetsOf, offset, weights, update);
      continue;
    }
    pivots[j] = regularizedPivot(values[start[j]], signs[j], mass[j]);
    const inverse = 1 / pivots[j];
    for (let a = start[j] + 1, end = start[j + 1]; a < end; a++) {
      const multiplier = values[a] * inverse;
      const target = base[row[a]];
      const offsets = offsetsOf[a];
      mass[row[a]] += Math.abs(multiplier * values[a]);
      if (end - a >= MIN_RUN && areAdjacent(offset, offsets + a, end - a)) {
        addScaledAt(values, target + offset[offsets + a], -multiplier, values, a, end - a);
      } else {
        for (let b = a; b < end; b++) values[target + offset[offsets + b]] -= multiplier * values[b];
      }
      values[a] = multiplier;
    }
  }
}

/** Factors a supernode's own columns, four at a time. */
export function factorPanel(
  values: Reals,
  pivots: Reals,
  signs: Reals,
  start: Ints,
  row: Ints,
  first: Int,
  width: Int,
  mass: Reals,
  weights: Reals,
  update: Reals,
): void {
  const top = start[first];
  const height = start[first + 1] - top;
  for (let done = 0; done < width; done += 4) {
    const length = (height - done + 3) & ~3;
    if (done > 0) {
      loadWeights(weights, values, start, pivots, first, done, done);
      fourCombinations(update, length, values, top + done, height - 1, 1, weights, done);
    }
    for (let c = done; c < done + 4 && c < width; c++) {
      const j = first + c;
      const diagonal = start[j];
      if (done > 0) addScaledAt(values, diagonal, -1, update, (c - done) * (length + 1), height - c);
      for (let earlier = first + done; earlier < j; earlier++) {
        const at = start[earlier] + j - earlier;
        addScaledAt(values, diagonal, -values[at] * pivots[earlier], values, at, height - c);
      }
      pivots[j] = regularizedPivot(values[diagonal], signs[j], mass[j]);
      const inverse = 1 / pivots[j];
      for (let a = diagonal + 1, end = start[j + 1]; a < end; a++) {
        const entry = values[a];
        values[a] = entry * inverse;
        mass[row[a]] += Math.abs(entry * entry * inverse);
      }
    }
  }
}

/** Subtracts L D L' of a supernode's lower rows from the columns to its right, four at a time. */
export function updateFromPanel(
  values: Reals,
  pivots: Reals,
  start: Ints,
  row: Ints,
  first: Int,
  width: Int,
  base: Ints,
  offsetsOf: Ints,
  offset: Ints,
  weights: Reals,
  update: Reals,
): void {
  const height = start[first + 1] - start[first];
  const end = start[first + width];
  for (let r = width; r < height; r += 4) {
    const length = (height - r + 3) & ~3;
    loadWeights(weights, values, start, pivots, first, width, r);
    fourCombinations(update, length, values, start[first] + r, height - 1, 1, weights, width);
    for (let top = end - height + r, a = top, at = 0; a < top + 4 && a < end; a++, at += length + 1) {
      const target = base[row[a]];
      const offsets = offsetsOf[a] + a;
      const count = end - a;
      if (count >= MIN_RUN && areAdjacent(offset, offsets, count)) {
        addScaledAt(values, target + offset[offsets], -1, update, at, count);
      } else {
        for (let k = 0; k < count; k++) values[target + offset[offsets + k]] -= update[at + k];
      }
    }
  }
}

/** x = inverse(L) x. `local` is scratch space for a supernode's rows. */
export function solveForward(
  x: Reals,
  values: Reals,
  start: Ints,
  row: Ints,
  runs: Int,
  first: Ints,
  local: Reals,
): void {
  for (let run = 0, j = 0; run < runs; run++) {
    const next = first[run + 1];
    if (next - j < MIN_DENSE_WIDTH) {
      for (; j < next; j++) {
        const known = x[j];
        for (let k = start[j] + 1, end = start[j + 1]; k < end; k++) x[row[k]] -= values[k] * known;
      }
      continue;
    }
    const top = start[j];
    const height = start[j + 1] - top;
    const width = next - j;
    clear(local, 0, height);
    for (let c = 0; j < next; j++, c++) {
      x[j] += local[c];
      addScaledAt(local, c + 1, -x[j], values, start[j] + 1, height - c - 1);
    }
    for (let r = width; r < height; r++) x[row[top + r]] += local[r];
  }
}

/** x = inverse(L') x */
export function solveBackward(
  x: Reals,
  values: Reals,
  start: Ints,
  row: Ints,
  runs: Int,
  first: Ints,
  local: Reals,
): void {
  for (let run = runs - 1, j = first[runs] - 1; run >= 0; run--) {
    const leader = first[run];
    if (j + 1 - leader < MIN_DENSE_WIDTH) {
      for (; j >= leader; j--) {
        let sum = x[j];
        for (let k = start[j + 1] - 1, diagonal = start[j]; k > diagonal; k--) sum -= values[k] * x[row[k]];
        x[j] = sum;
      }
      continue;
    }
    const top = start[leader];
    const height = start[leader + 1] - top;
    for (let r = j + 1 - leader; r < height; r++) local[r] = x[row[top + r]];
    for (let c = j - leader; c >= 0; j--, c--) {
      x[j] -= dotAt(values, start[j] + 1, local, c + 1, height - c - 1);
      local[c] = x[j];
    }
  }
}
