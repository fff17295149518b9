// A linear or quadratic program that stands in for a convex problem, with a multiplier for each row. The tests of a
// conic dual point then serve for tangents and for smooth programs too.
import type { ConeProgram } from '../../conic/program.ts';
import { RowsBuilder, type SparseMatrix } from '../../linalg/sparse.ts';

interface Row {
  readonly columns: ArrayLike<number>;
  readonly values: ArrayLike<number>;
  readonly side: number;
  readonly multiplier: number;
}

export class LinearModel {
  private readonly equalities: Row[] = [];
  private readonly inequalities: Row[] = [];

  /** Adds lower <= a'x <= upper. The multiplier is positive at the upper side and negative at the lower. */
  add(columns: ArrayLike<number>, values: ArrayLike<number>, lower: number, upper: number, multiplier: number): void {
    if (lower === upper) return void this.equalities.push({ columns, values, side: upper, multiplier });
    if (upper < Infinity) this.inequalities.push({ columns, values, side: upper, multiplier: Math.max(multiplier, 0) });
    if (lower === -Infinity) return;
    const negated = Array.from(values, (value) => -value);
    this.inequalities.push({ columns, values: negated, side: -lower, multiplier: Math.max(-multiplier, 0) });
  }

  /** The program that minimizes x'Px/2 + q'x + constant, and its multipliers. */
  finish(q: Float64Array, constant: number, P: SparseMatrix | null = null): { program: ConeProgram; z: Float64Array } {
    const rows = [...this.equalities, ...this.inequalities];
    const builder = new RowsBuilder();
    for (const { columns, values, side } of rows) {
      for (let k = 0; k < columns.length; k++) if (values[k] !== 0) builder.push(columns[k], values[k]);
      builder.endRow(side);
    }
    const { matrix: A, constant: b } = builder.finish(q.length);
    const cones = { zero: this.equalities.length, nonnegative: this.inequalities.length, secondOrder: [] };
    return { program: { P, q, constant, A, b, cones }, z: Float64Array.from(rows, (row) => row.multiplier) };
  }
}
