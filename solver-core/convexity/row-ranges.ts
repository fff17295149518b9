// The range of an affine function where the linear rows hold, as mu - lambda >= 0.1 keeps a divisor positive.
// Subtracting a multiple of a row eliminates a variable, and the bounds settle what is left.
import { ENTIRE, type Interval, interval } from '../intervals/interval.ts';
import { type SparseMatrix, transposedMatrix } from '../linalg/sparse.ts';
import type { LinearRows } from '../model/problem.ts';
import type { Domain } from '../model/calculus/range.ts';
import type { AffinePart } from './form.ts';
import { CONVEXITY_TOLERANCES } from './tolerances.ts';

/** Limits the coefficients visited for one bound: a base, plus an allowance for each coefficient of the function. */
const [MAX_WORK, WORK_PER_ENTRY] = [1000, 20];
/** The same for a whole problem, and each entry of its rows. */
const [MAX_TOTAL_WORK, TOTAL_WORK_PER_ENTRY] = [2e5, 200];

/** The function is at least this sum, where the rows that were used hold. */
interface Remainder {
  readonly constant: number;
  readonly coefficients: ReadonlyMap<number, number>;
  readonly used: readonly number[];
}

const cancelling = (a: number, b: number): number =>
  Math.abs(a + b) < CONVEXITY_TOLERANCES.eliminationCancellation * Math.abs(a) ? 0 : a + b;

export class RowRanges {
  private readonly columns: SparseMatrix;
  private readonly known = new Map<string, Interval>();
  private budget: number;

  constructor(
    private readonly linear: LinearRows,
    private readonly bounds: Domain,
  ) {
    this.columns = transposedMatrix(linear.matrix);
    this.budget = MAX_TOTAL_WORK + TOTAL_WORK_PER_ENTRY * linear.matrix.value.length;
  }

  of(affine: AffinePart): Interval {
    const key = [affine.constant, ...affine.variables, ...affine.coefficients].join();
    let range = this.known.get(key);
    if (!range) {
      const [lo, hi] = [this.lowerBound(affine, 1), -this.lowerBound(affine, -1) + 0];
      // Rows that conflict would imply anything.
      this.known.set(key, (range = lo <= hi ? interval(lo, hi) : ENTIRE));
    }
    return range;
  }

  /** Breadth first, so that short derivations come before long ones. */
  private lowerBound({ constant, variables, coefficients }: AffinePart, sign: number): number {
    const { start, column } = this.columns;
    const entries = new Map(variables.map((j, k) => [j, sign * coefficients[k]]));
    const queue: Remainder[] = [{ constant: sign * constant, coefficients: entries, used: [] }];
    const floor = Math.max(0, this.budget - MAX_WORK - WORK_PER_ENTRY * variables.length);
    let best = -Infinity;
    for (const remainder of queue) {
      const { least, unbounded } = this.withinBounds(remainder);
      if (least > best) best = least;
      for (const j of unbounded === null ? remainder.coefficients.keys() : [unbounded]) {
        for (let k = start[j]; k < start[j + 1] && this.budget > floor; k++) {
          const next = this.eliminated(remainder, j, column[k], this.columns.value[k]);
          this.budget -= 1 + (next?.coefficients.size ?? 0);
          if (next) queue.push(next);
        }
      }
    }
    return best;
  }

  /** The least value within the bounds. If there is none, the variable to eliminate next: the one in the fewest rows. */
  private withinBounds({ constant, coefficients }: Remainder): { least: number; unbounded: number | null } {
    const { lower, upper } = this.bounds;
    const rowCount = (j: number): number => this.columns.start[j + 1] - this.columns.start[j];
    let least = constant;
    let unbounded: number | null = null;
    for (const [j, coefficient] of coefficients) {
      const end = coefficient > 0 ? lower[j] : upper[j];
      least = cancelling(least, coefficient * end);
      if (!Number.isFinite(end) && (unbounded === null || rowCount(j) < rowCount(unbounded))) unbounded = j;
    }
    return { least, unbounded };
  }

  private eliminated(from: Remainder, j: number, row: number, pivot: number): Remainder | null {
    const { matrix, lower, upper } = this.linear;
    const multiple = from.coefficients.get(j)! / pivot;
    const side = multiple * (multiple > 0 ? lower[row] : upper[row]);
    if (!Number.isFinite(side) || from.used.includes(row)) return null;
    const coefficients = new Map(from.coefficients);
    for (let k = matrix.start[row]; k < matrix.start[row + 1]; k++) {
      const variable = matrix.column[k];
      const left = variable === j ? 0 : cancelling(coefficients.get(variable) ?? 0, -multiple * matrix.value[k]);
      if (left === 0) coefficients.delete(variable);
      else coefficients.set(variable, left);
    }
    return { constant: cancelling(from.constant, side), coefficients, used: [...from.used, row] };
  }
}
