import { grown, type SparseMatrix } from '../linalg/sparse.ts';
import type { Diagnostic } from '../model/messages/diagnostic.ts';

/** The entries of a matrix, in any order. */
export class Triplets {
  private repeats = 0;
  private count = 0;
  /** Row, column and value of one entry after another. */
  private triples = new Float64Array(3 * 64);

  add(row: number, column: number, value: number): void {
    const at = 3 * this.count++;
    if (at === this.triples.length) this.triples = grown(this.triples, at + 3);
    this.triples[at] = row;
    this.triples[at + 1] = column;
    this.triples[at + 2] = value;
  }

  /** Entries at one place add up, and zeros are left out. */
  toMatrix(rows: number, columns: number): SparseMatrix {
    const { start, column, value } = this.sortedByRow(rows);
    const place = new Int32Array(columns).fill(-1);
    let kept = 0;
    for (let row = 0, from = 0; row < rows; row++) {
      const to = start[row + 1];
      for (let k = from; k < to; k++) {
        if (place[column[k]] < from) place[column[k]] = k;
        else {
          value[place[column[k]]] += value[k];
          value[k] = 0;
          this.repeats++;
        }
      }
      for (; from < to; from++) {
        if (value[from] === 0) continue;
        column[kept] = column[from];
        value[kept++] = value[from];
      }
      start[row + 1] = kept;
    }
    return { rows, columns, start, column: column.subarray(0, kept), value: value.subarray(0, kept) };
  }

  /** What `toMatrix` found. Programs differ on a repeated entry: some add it, some keep one, some stop. */
  warnings(): Diagnostic[] {
    if (this.repeats === 0) return [];
    return [{ severity: 'warning', message: 'Some coefficients are listed more than once; their values were added.' }];
  }

  private sortedByRow(rows: number): Pick<SparseMatrix, 'start' | 'column' | 'value'> {
    const { count, triples } = this;
    const start = new Int32Array(rows + 1);
    for (let k = 0; k < count; k++) start[triples[3 * k] + 1]++;
    for (let row = 0; row < rows; row++) start[row + 1] += start[row];
    const next = start.slice();
    const column = new Int32Array(count);
    const value = new Float64Array(count);
    for (let k = 0; k < count; k++) {
      const at = next[triples[3 * k]]++;
      column[at] = triples[3 * k + 1];
      value[at] = triples[3 * k + 2];
    }
    return { start, column, value };
  }
}
