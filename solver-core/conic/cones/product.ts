import type { Arena } from '../../linalg/arena.ts';
import type { SparseMatrix } from '../../linalg/sparse.ts';
import { type ConePoint, type ConeSizes, coneStarts } from '../program.ts';
import type { Cone, SchurBlock, Visit } from './cone.ts';
import { NonnegativeCone } from './nonnegative.ts';
import { SecondOrderCones } from './second-order.ts';

/** The cones of a program as one. Equalities have no interior and no scaling: their rows are left as they are. */
export class ProductCone implements Cone {
  readonly degree: number;
  private readonly parts: readonly Cone[];

  constructor(sizes: ConeSizes, arena: Arena) {
    this.parts = [
      new NonnegativeCone(sizes.zero, sizes.zero + sizes.nonnegative, arena),
      new SecondOrderCones(arena.intsOf(coneStarts(sizes)), arena),
    ].filter(({ degree }) => degree > 0);
    this.degree = this.parts.reduce((sum, { degree }) => sum + degree, 0);
  }

  margin(v: Float64Array): number {
    return Math.min(...this.parts.map((part) => part.margin(v)));
  }

  addIdentity(v: Float64Array, amount: number): void {
    for (const part of this.parts) part.addIdentity(v, amount);
  }

  scaleAt(point: ConePoint): boolean {
    return this.parts.every((part) => part.scaleAt(point));
  }

  divideByW(v: Float64Array): void {
    for (const part of this.parts) part.divideByW(v);
  }

  subtractOverH(into: Float64Array, from: Float64Array, v: Float64Array): void {
    for (const part of this.parts) part.subtractOverH(into, from, v);
  }

  correction(into: Float64Array, predictor: ConePoint, weight: number, target: number): void {
    for (const part of this.parts) part.correction(into, predictor, weight, target);
  }

  longestStep(point: ConePoint, step: ConePoint, limit: number): number {
    return this.parts.reduce((length, part) => part.longestStep(point, step, length), limit);
  }

  divideMatrixByW(B: Float64Array, scratch: Float64Array): void {
    for (const part of this.parts) part.divideMatrixByW(B, scratch);
  }

  largestWeight(): number {
    return Math.max(0, ...this.parts.map((part) => part.largestWeight()));
  }

  schurBlock(A: SparseMatrix): SchurBlock {
    const blocks = this.parts.map((part) => part.schurBlock(A));
    let termCount = 0;
    const firsts = blocks.map((block) => (termCount += block.termCount) - block.termCount);
    return {
      termCount,
      densePart: blocks.flatMap((block) => block.densePart),
      list: (rows, columns, terms, at) =>
        blocks.forEach((block, k) => block.list(rows, columns, terms, at + firsts[k])),
      assemble: (into, places, terms, at) =>
        blocks.forEach((block, k) => block.assemble(into, places, terms, at + firsts[k])),
    };
  }

  visitH(visit: Visit, offset: number, free: number): number {
    return this.parts.reduce((next, part) => part.visitH(visit, offset, next), free);
  }

  refineSlack(ds: Float64Array, dz: Float64Array): void {
    for (const part of this.parts) part.refineSlack(ds, dz);
  }
}
