// The triangle R of a sparse A = QR, by Givens rotations one row at a time (George and Heath). Rotations keep the digits
// of light rows beside heavy ones. Columns go from the shortest to the longest, which suits a fit to many points.
import { ints, reals } from './pool.ts';
import type { SparseMatrix } from './sparse.ts';

/** Where R may have entries. Columns are numbered by their place in the order. */
export interface QrPattern {
  readonly place: Int32Array;
  /** Row j of R has the columns from start[j] up to start[j + 1], in increasing order. The first is j. */
  readonly start: Int32Array;
  readonly column: readonly number[];
}

function placesByLength(matrices: readonly SparseMatrix[]): Int32Array {
  const counts = ints(matrices[0].columns);
  for (const { rows, start, column } of matrices) for (let k = start[0]; k < start[rows]; k++) counts[column[k]]++;
  const place = ints(counts.length);
  const order = Array.from(counts, (_, j) => j).sort((a, b) => counts[a] - counts[b]);
  order.forEach((j, k) => (place[j] = k));
  return place;
}

/** For the matrices stacked on each other. Null if rotating them would touch more than `maxWork` entries. */
export function qrPattern(matrices: readonly SparseMatrix[], maxWork: number): QrPattern | null {
  const n = matrices[0].columns;
  const place = placesByLength(matrices);
  const pending = Array.from({ length: n }, (): number[] => []);
  const arriving = reals(n);
  for (const { rows, start, column } of matrices) {
    for (let i = 0; i < rows; i++) {
      let first = n;
      for (let k = start[i]; k < start[i + 1]; k++) first = Math.min(first, place[column[k]]);
      if (first === n) continue;
      arriving[first]++;
      if (pending[first].length > 0 && isRepeat(start, column, i)) continue;
      for (let k = start[i]; k < start[i + 1]; k++) pending[first].push(place[column[k]]);
    }
  }
  const [start, seenIn] = [ints(n + 1), ints(n).fill(-1)];
  const column: number[] = [];
  let work = 0;
  for (let j = 0; j < n; j++) {
    seenIn[j] = j;
    const later = pending[j].filter((k) => seenIn[k] !== j && (seenIn[k] = j) >= 0).sort((a, b) => a - b);
    work += (arriving[j] + 1) * (later.length + 1);
    if (work > maxWork) return null;
    column.push(j);
    for (const k of later) column.push(k);
    start[j + 1] = column.length;
    if (later.length === 0) continue;
    for (const k of later) pending[later[0]].push(k);
    arriving[later[0]] += Math.max(0, arriving[j] - 1);
  }
  return { place, start, column };
}

/** Whether the row has the same columns as the one before. */
function isRepeat(start: Int32Array, column: Int32Array, row: number): boolean {
  const length = start[row + 1] - start[row];
  if (row === 0 || start[row] - start[row - 1] !== length) return false;
  for (let k = start[row]; k < start[row + 1]; k++) if (column[k] !== column[k - length]) return false;
  return true;
}

export class SparseQr {
  private readonly value: Float64Array;
  private readonly row: Float64Array;
  private readonly squares: Float64Array;

  constructor(private readonly pattern: QrPattern) {
    this.value = reals(pattern.column.length);
    this.row = reals(pattern.place.length);
    this.squares = reals(pattern.place.length);
  }

  /** Adds the rows of one of the pattern's matrices, each times its weight. */
  addRows({ rows, start, column, value }: SparseMatrix, weights: Float64Array | null): void {
    const { row, squares } = this;
    const { place } = this.pattern;
    for (let i = 0; i < rows; i++) {
      const weight = weights ? weights[i] : 1;
      if (weight === 0 || start[i] === start[i + 1]) continue;
      let first = row.length;
      for (let k = start[i]; k < start[i + 1]; k++) {
        const j = place[column[k]];
        row[j] = weight * value[k];
        squares[j] += row[j] * row[j];
        if (j < first) first = j;
      }
      this.rotateFrom(first);
    }
  }

  /**
   * Leaves out each column that has less than the fraction `dependent` of its length outside the earlier ones. Returns
   * that fraction for every column.
   */
  dropDependent(dependent: number): Float64Array {
    const { value, row, squares } = this;
    const { place, start, column } = this.pattern;
    const fractions = reals(row.length);
    for (let j = 0; j < row.length; j++) {
      fractions[j] = Math.abs(value[start[j]]) / Math.sqrt(squares[j]) || 0;
      if (fractions[j] >= dependent) continue;
      for (let k = start[j] + 1; k < start[j + 1]; k++) row[column[k]] = value[k];
      value.fill(0, start[j], start[j + 1]);
      if (start[j] + 1 < start[j + 1]) this.rotateFrom(column[start[j] + 1]);
    }
    const byColumn = reals(row.length);
    for (let j = 0; j < row.length; j++) byColumn[j] = fractions[place[j]];
    return byColumn;
  }

  /** The y with R'Ry = g, and |Ry|. It is zero in the columns that were left out. */
  solve(g: Float64Array): { y: Float64Array; length: number } {
    const { value } = this;
    const { place, start, column } = this.pattern;
    const [v, y] = [reals(g.length), reals(g.length)];
    for (let j = 0; j < v.length; j++) v[place[j]] = g[j];
    let squares = 0;
    for (let j = 0; j < v.length; j++) {
      v[j] = value[start[j]] === 0 ? 0 : v[j] / value[start[j]];
      squares += v[j] * v[j];
      for (let k = start[j] + 1; k < start[j + 1]; k++) v[column[k]] -= value[k] * v[j];
    }
    for (let j = v.length - 1; j >= 0; j--) {
      for (let k = start[j] + 1; k < start[j + 1]; k++) v[j] -= value[k] * v[column[k]];
      if (value[start[j]] !== 0) v[j] /= value[start[j]];
    }
    for (let j = 0; j < v.length; j++) y[j] = v[place[j]];
    return { y, length: Math.sqrt(squares) };
  }

  /** Rotates `row` into R, which leaves it zero. */
  private rotateFrom(first: number): void {
    const { value, row } = this;
    const { start, column } = this.pattern;
    for (let j = first; ; j = column[start[j] + 1]) {
      const from = start[j];
      const to = start[j + 1];
      const pivot = value[from];
      const length = row[j] === 0 ? 0 : Math.sqrt(pivot * pivot + row[j] * row[j]);
      if (length > 0) {
        const cos = pivot / length;
        const sin = row[j] / length;
        for (let k = from; k < to; k++) {
          const above = value[k];
          const below = row[column[k]];
          value[k] = cos * above + sin * below;
          row[column[k]] = cos * below - sin * above;
        }
      }
      row[j] = 0;
      if (to === from + 1 || (pivot === 0 && length > 0)) return;
    }
  }
}
