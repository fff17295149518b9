// The passes over a sparse matrix that equilibration makes.
import type { Int, Ints, Reals } from './types.ts';

/** Raises each row's and column's size to its largest scaled entry. Rows shorter than `shortest` leave columns alone. */
export function findLargest(
  rows: Int,
  start: Ints,
  column: Ints,
  value: Reals,
  rowScale: Reals,
  columnScale: Reals,
  rowSize: Reals,
  columnSize: Reals,
  shortest: Int,
): void {
  for (let i = 0; i < rows; i++) {
    const counts = start[i + 1] - start[i] >= shortest;
    for (let k = start[i], end = start[i + 1]; k < end; k++) {
      const j = column[k];
      const size = Math.abs(value[k]) * rowScale[i] * columnScale[j];
      if (size > rowSize[i]) rowSize[i] = size;
      if (counts && size > columnSize[j]) columnSize[j] = size;
    }
  }
}

/** A second-order cone keeps its shape only if all its rows are scaled alike. */
export function maxWithinCones(size: Reals, start: Ints, count: Int): void {
  for (let c = 0; c < count; c++) {
    let largest: number = 0;
    for (let i = start[c]; i < start[c + 1]; i++) if (size[i] > largest) largest = size[i];
    for (let i = start[c]; i < start[c + 1]; i++) size[i] = largest;
  }
}

/** Divides each scale by its size, or by the root of that. Returns the largest factor by which a size was off 1. */
export function shrink(scale: Reals, size: Reals, length: Int, byRoot: boolean, limit: number): number {
  let worst: number = 1;
  for (let i = 0; i < length; i++) {
    if (size[i] === 0) continue;
    scale[i] = Math.min(limit, scale[i] / (byRoot ? Math.sqrt(size[i]) : size[i]));
    if (size[i] > worst) worst = size[i];
    else if (size[i] * worst < 1) worst = 1 / size[i];
  }
  return worst;
}

export function scaleEntries(
  rows: Int,
  start: Ints,
  column: Ints,
  value: Reals,
  rowScale: Reals,
  columnScale: Reals,
): void {
  for (let i = 0; i < rows; i++) {
    for (let k = start[i], end = start[i + 1]; k < end; k++) value[k] *= rowScale[i] * columnScale[column[k]];
  }
}

export function setLogarithms(into: Reals, v: Reals, length: Int): void {
  for (let k = 0; k < length; k++) into[k] = v[k] === 0 ? 0 : Math.log(Math.abs(v[k]));
}

/**
 * Sets each column's `excess` to the mean, over its entries, of how far the scaled logarithm lies above its row's mean.
 * Returns the sum of the squares of all those deviations. `excess` and `count` must start at zero.
 */
export function findDeviations(
  excess: Reals,
  count: Reals,
  columns: Int,
  rows: Int,
  start: Ints,
  column: Ints,
  logs: Reals,
  logScale: Reals,
): number {
  let spread: number = 0;
  for (let i = 0; i < rows; i++) {
    const first = start[i];
    const end = start[i + 1];
    if (end - first < 2) continue;
    let mean: number = 0;
    for (let k = first; k < end; k++) mean += logs[k] + logScale[column[k]];
    mean /= end - first;
    for (let k = first; k < end; k++) {
      const deviation = logs[k] + logScale[column[k]] - mean;
      excess[column[k]] += deviation;
      count[column[k]] += 1;
      spread += deviation * deviation;
    }
  }
  for (let j = 0; j < columns; j++) if (count[j] > 0) excess[j] /= count[j];
  return spread;
}
