import type { Arena } from '../../linalg/arena.ts';
import type { SparseMatrix } from '../../linalg/sparse.ts';
import type { ConePoint } from '../program.ts';
import type { Cone, SchurBlock, Visit } from './cone.ts';
import { SecondOrderBlock } from './second-order-block.ts';

/**
 * Second-order cones; cone c holds the rows from `start[c]` up to `start[c + 1]`.
 * With J = diag(1, -1, ..., -1) and w'Jw = 1, each has H = eta^2 (2ww' - J) and inverse(H) = (2Jww'J - J) / eta^2.
 */
export class SecondOrderCones implements Cone {
  readonly degree: number;
  /** By row of the program. */
  readonly w: Float64Array;
  readonly inverseEta: Float64Array;
  private readonly lambda: Float64Array;
  private readonly sNorm: Float64Array;
  private readonly zNorm: Float64Array;

  constructor(
    readonly start: Int32Array,
    private readonly arena: Arena,
  ) {
    const count = (this.degree = start.length - 1);
    const rows = count > 0 ? this.start[count] : 0;
    this.w = arena.reals(rows);
    this.lambda = arena.reals(rows);
    this.inverseEta = arena.reals(count);
    this.sNorm = arena.reals(count);
    this.zNorm = arena.reals(count);
  }

  /** In its eigenvectors, H / eta^2 = I + pp' - qq'. Gives `scale` times p (sign 1) or q (sign -1) as (a, b w1). */
  eigenvector(c: number, sign: 1 | -1, scale: number): [number, number] {
    const { w, start } = this;
    const tail = Math.sqrt(this.arena.kernels.dotAt(w, start[c] + 1, w, start[c] + 1, start[c + 1] - start[c] - 1));
    const head = scale * Math.sqrt(tail * (w[start[c]] + tail) ** sign);
    return [head, tail > 0 ? (sign * head) / tail : 0];
  }

  margin(v: Float64Array): number {
    return this.arena.kernels.smallestSpectralValue(this.start, this.degree, v);
  }

  addIdentity(v: Float64Array, amount: number): void {
    for (let c = 0; c < this.degree; c++) v[this.start[c]] += amount;
  }

  scaleAt({ s, z }: ConePoint): boolean {
    const { start, degree, w, inverseEta, lambda, sNorm, zNorm } = this;
    const { measureCones, scaleCones } = this.arena.kernels;
    if (!(measureCones(start, degree, sNorm, s) && measureCones(start, degree, zNorm, z))) return false;
    scaleCones(start, degree, w, inverseEta, lambda, s, sNorm, z, zNorm);
    return true;
  }

  divideByW(v: Float64Array): void {
    this.arena.kernels.divideConesByW(this.start, this.degree, this.w, this.inverseEta, v);
  }

  subtractOverH(into: Float64Array, from: Float64Array, v: Float64Array): void {
    this.arena.kernels.subtractConesOverH(this.start, this.degree, this.w, this.inverseEta, into, from, v);
  }

  correction(into: Float64Array, { s: ds, z: dz }: ConePoint, weight: number, target: number): void {
    const { start, degree, w, lambda, sNorm, zNorm } = this;
    this.arena.kernels.correctCones(start, degree, w, lambda, sNorm, zNorm, into, ds, dz, weight, target);
    this.divideByW(into);
  }

  longestStep({ s, z }: ConePoint, { s: ds, z: dz }: ConePoint, limit: number): number {
    const { start, degree, sNorm, zNorm } = this;
    const { longestStepInCones } = this.arena.kernels;
    return longestStepInCones(start, degree, z, zNorm, dz, longestStepInCones(start, degree, s, sNorm, ds, limit));
  }

  divideMatrixByW(B: Float64Array, scratch: Float64Array): void {
    this.arena.kernels.weighCones(B, scratch.length, this.start, this.degree, this.w, this.inverseEta, scratch);
  }

  largestWeight(): number {
    return this.inverseEta.reduce((largest, weight, c) => Math.max(largest, weight * this.w[this.start[c]]), 0);
  }

  schurBlock(A: SparseMatrix): SchurBlock {
    return new SecondOrderBlock(this, A, this.arena);
  }

  /** The eigenvectors p and q of each cone get a node each. */
  visitH(visit: Visit, offset: number, free: number): number {
    const { start, w, inverseEta } = this;
    for (let c = 0; c < this.degree; c++) {
      for (let i = start[c]; i < start[c + 1]; i++) visit(offset + i, offset + i, -1 / inverseEta[c] ** 2);
      for (const sign of [1, -1] as const) {
        const [head, tail] = this.eigenvector(c, sign, 1 / inverseEta[c]);
        for (let i = start[c]; i < start[c + 1]; i++) visit(free, offset + i, i === start[c] ? head : tail * w[i]);
        visit(free, free++, sign);
      }
    }
    return free;
  }

  /** H mixes the rows of a cone, so its product is no more accurate. */
  refineSlack(): void {}
}
