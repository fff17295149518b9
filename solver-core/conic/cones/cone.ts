import type { SparseMatrix } from '../../linalg/sparse.ts';
import type { ConePoint } from '../program.ts';

/**
 * All the cones of one kind. Vectors span every row of the program, and a cone touches only its own rows.
 * W is the Nesterov-Todd scaling, with Wz = inverse(W) s = lambda, and H = WW.
 */
export interface Cone {
  /** s'z = degree * mu on the central path. */
  readonly degree: number;
  /** The smallest spectral value of v: positive in the interior. */
  margin(v: Float64Array): number;
  /** v += amount e, where e is the identity of the cone's algebra. */
  addIdentity(v: Float64Array, amount: number): void;
  /** Computes W at a point. False if rounding has put the point on the boundary. */
  scaleAt(point: ConePoint): boolean;
  /** v = inverse(W) v */
  divideByW(v: Float64Array): void;
  /** into = from - inverse(H) v */
  subtractOverH(into: Float64Array, from: Float64Array, v: Float64Array): void;
  /** Mehrotra's term: into = inverse(W) (lambda \ (target e - weight inverse(W) ds o W dz)). */
  correction(into: Float64Array, predictor: ConePoint, weight: number, target: number): void;
  /** The longest step, up to `limit`, that keeps s and z in the cone, from the point last given to `scaleAt`. */
  longestStep(point: ConePoint, step: ConePoint, limit: number): number;

  /** For the dense solver: B = inverse(W) B, where B is stored by rows as long as `scratch`. */
  divideMatrixByW(B: Float64Array, scratch: Float64Array): void;
  /** The size of the largest entries of inverse(W). */
  largestWeight(): number;
  /** For the sparse solvers: its block of the Schur complement. */
  schurBlock(A: SparseMatrix): SchurBlock;
  /**
   * For the extended solver: visits one triangle of -H, whose row i is node `offset + i`. To stay sparse it may take pairs
   * of nodes from `free` on, with the diagonal entries 1 and -1. Returns the next free node.
   */
  visitH(visit: Visit, offset: number, free: number): number;
  /** ds = -H dz, on the rows where that is more accurate than the ds given. */
  refineSlack(ds: Float64Array, dz: Float64Array): void;
}

export type Visit = (row: number, column: number, value: number) => void;

/** A' inverse(H) A on a cone's rows: a sparse part made of constant terms, and a dense part of low rank. */
export interface SchurBlock {
  readonly termCount: number;
  readonly densePart: readonly RankTwoTerm[];
  /** Writes the constant terms, with their rows and columns, from number `at` on. */
  list(rows: Int32Array, columns: Int32Array, terms: Float64Array, at: number): void;
  /** Adds the sparse part at the current scaling. Term k belongs at `into[places[k]]`. */
  assemble(into: Float64Array, places: Int32Array, terms: Float64Array, at: number): void;
}

/** pp' - qq' on some variables. The sparse part less qq' must be positive semidefinite. */
export interface RankTwoTerm {
  readonly variables: Int32Array;
  /** p for the sign 1, and q for -1. It is valid until the next call. */
  vector(sign: 1 | -1): Float64Array;
}
