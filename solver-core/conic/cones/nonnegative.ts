import type { Arena } from '../../linalg/arena.ts';
import { triangleEntries } from '../../linalg/graph.ts';
import type { SparseMatrix } from '../../linalg/sparse.ts';
import type { ConePoint } from '../program.ts';
import type { Cone, SchurBlock, Visit } from './cone.ts';

/** The rows from `from` up to `to`, each nonnegative. Here H = s / z. */
export class NonnegativeCone implements Cone {
  readonly degree: number;
  /** The diagonal of inverse(H), by row of the program. */
  private readonly weight: Float64Array;
  private readonly inverseS: Float64Array;

  constructor(
    private readonly from: number,
    private readonly to: number,
    private readonly arena: Arena,
  ) {
    this.degree = to - from;
    this.weight = arena.reals(to);
    this.inverseS = arena.reals(to);
  }

  margin(v: Float64Array): number {
    let smallest = Infinity;
    for (let i = this.from; i < this.to; i++) smallest = Math.min(smallest, v[i]);
    return smallest;
  }

  addIdentity(v: Float64Array, amount: number): void {
    for (let i = this.from; i < this.to; i++) v[i] += amount;
  }

  scaleAt({ s, z }: ConePoint): boolean {
    return Boolean(this.arena.kernels.scaleRows(this.from, this.to, this.weight, this.inverseS, s, z));
  }

  divideByW(v: Float64Array): void {
    this.arena.kernels.divideRowsByW(this.from, this.to, this.weight, v);
  }

  subtractOverH(into: Float64Array, from: Float64Array, v: Float64Array): void {
    this.arena.kernels.subtractRowsOverH(this.from, this.to, this.weight, into, from, v);
  }

  correction(into: Float64Array, { s: ds, z: dz }: ConePoint, weight: number, target: number): void {
    this.arena.kernels.correctRows(this.from, this.to, this.inverseS, into, ds, dz, weight, target);
  }

  longestStep({ s, z }: ConePoint, { s: ds, z: dz }: ConePoint, limit: number): number {
    const { from, to } = this;
    const { longestStepInRows } = this.arena.kernels;
    return longestStepInRows(from, to, z, dz, longestStepInRows(from, to, s, ds, limit));
  }

  divideMatrixByW(B: Float64Array, scratch: Float64Array): void {
    this.arena.kernels.weighRows(B, scratch.length, this.from, this.to, this.weight);
  }

  largestWeight(): number {
    return Math.sqrt(this.arena.maxAbs(this.weight));
  }

  /** A row a gives (z / s) aa'. */
  schurBlock(A: SparseMatrix): SchurBlock {
    const { from, to, weight } = this;
    const { listOuterProducts, addOuterProducts } = this.arena.kernels;
    return {
      termCount: triangleEntries(A, from, to),
      densePart: [],
      list: (...into) => listOuterProducts(...into, from, to, A.start, A.column, A.value),
      assemble: (into, places, terms, at) => addOuterProducts(into, at, places, terms, from, to, A.start, weight),
    };
  }

  visitH(visit: Visit, offset: number, free: number): number {
    for (let i = this.from; i < this.to; i++) visit(offset + i, offset + i, -1 / this.weight[i]);
    return free;
  }

  /** A slack near zero would be lost in the rounding of A dx. */
  refineSlack(ds: Float64Array, dz: Float64Array): void {
    for (let i = this.from; i < this.to; i++) ds[i] = -dz[i] / this.weight[i];
  }
}
