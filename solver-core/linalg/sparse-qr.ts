// The triangle R of a sparse A = QR, by Givens rotations one row at a time (George and Heath). Rotations keep the digits
// of light rows beside heavy ones. Columns go from the shortest to the longest, which suits a fit to many points.
import { ints, reals } from './pool.ts';
import { grown, type SparseMatrix } from './sparse.ts';

/** Where R may have entries. Columns are numbered by their place in the order. */
export interface QrPattern {
  readonly place: Int32Array;
  /** Row j of R has the columns from start[j] up to start[j + 1]. The first is j, and the second is the next lowest. */
  readonly start: Int32Array;
  readonly column: Int32Array;
}

/** A counting sort, so columns of equal length keep their order. */
function placesByLength(matrices: readonly SparseMatrix[]): Int32Array {
  const counts = ints(matrices[0].columns);
  const before = ints(matrices.reduce((sum, { rows }) => sum + rows, 2));
  for (const { rows, start, column } of matrices) for (let k = start[0]; k < start[rows]; k++) counts[column[k]]++;
  for (let j = 0; j < counts.length; j++) before[counts[j] + 1]++;
  for (let count = 1; count < before.length; count++) before[count] += before[count - 1];
  for (let j = 0; j < counts.length; j++) counts[j] = before[counts[j]]++;
  return counts;
}

/** For the matrices stacked on each other. Null if rotating them would touch more than `maxWork` entries. */
export function qrPattern(matrices: readonly SparseMatrix[], maxWork: number): QrPattern | null {
  const n = matrices[0].columns;
  const place = placesByLength(matrices);
  // Row j of R is the union of the rows that start in column j, and of the rest of each row of R that goes on to j.
  const starting = matrices.map(({ rows, start, column }) => {
    const [last, previous] = [ints(n + 1).fill(-1), ints(rows)];
    for (let i = 0; i < rows; i++) {
      let first = n;
      for (let k = start[i]; k < start[i + 1]; k++) first = Math.min(first, place[column[k]]);
      previous[i] = last[first];
      last[first] = i;
    }
    return { last, previous };
  });
  const [lastChild, previousChild, seenIn] = [ints(n).fill(-1), ints(n), ints(n).fill(-1)];
  const [start, arriving] = [ints(n + 1), ints(n)];
  let column = ints(2 * n);
  for (let j = 0, end = 0, work = 0; j < n; j++) {
    if (end + n > column.length) column = grown(column, 2 * column.length);
    seenIn[(column[end++] = j)] = j;
    for (let m = 0; m < matrices.length; m++) {
      const { start: from, column: entries } = matrices[m];
      for (let i = starting[m].last[j]; i >= 0; i = starting[m].previous[i], arriving[j]++) {
        for (let k = from[i]; k < from[i + 1]; k++) {
          if (seenIn[place[entries[k]]] !== j) seenIn[(column[end++] = place[entries[k]])] = j;
        }
      }
    }
    for (let child = lastChild[j]; child >= 0; child = previousChild[child]) {
      arriving[j] += Math.max(0, arriving[child] - 1);
      for (let k = start[child] + 1; k < start[child + 1]; k++) {
        if (seenIn[column[k]] !== j) seenIn[(column[end++] = column[k])] = j;
      }
    }
    start[j + 1] = end;
    work += (arriving[j] + 1) * (end - start[j]);
    if (work > maxWork) return null;
    if (end === start[j] + 1) continue;
    // Only the next column has to come next; the others may stand in any order.
    let least = start[j] + 1;
    for (let k = least + 1; k < end; k++) if (column[k] < column[least]) least = k;
    const parent = column[least];
    column[least] = column[start[j] + 1];
    column[start[j] + 1] = parent;
    previousChild[j] = lastChild[parent];
    lastChild[parent] = j;
  }
  return { place, start, column: column.subarray(0, start[n]) };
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
