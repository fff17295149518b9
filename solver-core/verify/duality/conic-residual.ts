// What a dual point of a cone program leaves of Px + q + A'z = 0, and the sizes to measure that against.
import type { ConeProgram, ConeSizes } from '../../conic/program.ts';
import { CompensatedSums } from '../../linalg/compensated.ts';
import { reals } from '../../linalg/pool.ts';
import type { SparseMatrix } from '../../linalg/sparse.ts';

export interface DualPoint {
  readonly x: Float64Array;
  readonly z: Float64Array;
}

/** The Lagrangian as `value + residual'x`, summed with twice the digits, for a point that is built up in steps. */
export class DualSums {
  /** The columns' residuals, and then the dual objective. */
  private readonly sums: CompensatedSums;

  constructor(private readonly program: ConeProgram) {
    const { q, constant } = program;
    this.sums = new CompensatedSums(q.length + 1);
    this.sums.high.set(q);
    this.sums.high[q.length] = constant;
  }

  get value(): number {
    return this.sums.at(this.program.q.length);
  }

  residual(): Float64Array {
    return this.sums.values().subarray(0, -1);
  }

  addMultipliers(z: Float64Array): void {
    const { sums } = this;
    const { A, b } = this.program;
    const { rows, columns, start, column, value } = A;
    for (let i = 0; i < rows; i++) {
      if (z[i] === 0) continue;
      sums.add(columns, -b[i], z[i]);
      for (let k = start[i]; k < start[i + 1]; k++) sums.add(column[k], value[k], z[i]);
    }
  }

  /** Moves the point of tangency of the quadratic term by `step`, from `from`. */
  addTangent(step: Float64Array, from: Float64Array | null): void {
    const { P } = this.program;
    if (!P) return;
    const { rows, start, column, value } = P;
    const product = new CompensatedSums(rows);
    for (let i = 0; i < rows; i++) {
      for (let k = start[i]; k < start[i + 1]; k++) {
        product.add(i, value[k], step[column[k]]);
        if (column[k] !== i) product.add(column[k], value[k], step[i]);
      }
    }
    for (const part of [product.high, product.low]) {
      for (let j = 0; j < rows; j++) {
        this.sums.add(j, part[j], 1);
        this.sums.add(rows, part[j], -step[j] / 2);
        if (from) this.sums.add(rows, part[j], -from[j]);
      }
    }
  }
}

/** Calls `visit` with the rows of each inequality and of each second-order cone. */
export function forEachCone(cones: ConeSizes, visit: (head: number, end: number) => void): void {
  let head = cones.zero;
  for (; head < cones.zero + cones.nonnegative; head++) visit(head, head + 1);
  for (const size of cones.secondOrder) visit(head, (head += size));
}

/** How much the head of a cone lacks; negative inside it. */
export function coneViolation(z: Float64Array, head: number, end: number): number {
  let squares = 0;
  for (let i = head + 1; i < end; i++) squares += z[i] * z[i];
  return Math.sqrt(squares) - z[head];
}

/** The sum of the sizes of each column's terms. Every multiplier of a cone counts as large as its head. */
export function columnTerms({ P, q, A, cones }: ConeProgram, { x, z }: DualPoint): Float64Array {
  const terms = reals(q.length);
  for (let j = 0; j < q.length; j++) terms[j] = Math.abs(q[j]);
  const { start, column, value } = A;
  const add = (head: number, end: number): void => {
    for (let k = start[head]; k < start[end]; k++) terms[column[k]] += Math.abs(value[k] * z[head]);
  };
  for (let i = 0; i < cones.zero; i++) add(i, i + 1);
  forEachCone(cones, add);
  for (let i = 0; P && i < P.rows; i++) {
    for (let k = P.start[i]; k < P.start[i + 1]; k++) {
      terms[i] += Math.abs(P.value[k] * x[P.column[k]]);
      if (P.column[k] !== i) terms[P.column[k]] += Math.abs(P.value[k] * x[i]);
    }
  }
  return terms;
}

/** The sum of the sizes of a row's terms at x. */
export function rowTerms(
  { start, column, value }: SparseMatrix,
  b: Float64Array,
  row: number,
  x: Float64Array,
): number {
  let terms = Math.abs(b[row]);
  for (let k = start[row]; k < start[row + 1]; k++) terms += Math.abs(value[k] * x[column[k]]);
  return terms;
}
