// The paper's (2) and (3): maximize b'y subject to A'y <= c, and minimize c'x subject to Ax = b, x >= 0.
import { WeightedLeastSquares } from '../../../linalg/dense/least-squares.ts';
import { addScaled, dot } from '../../../linalg/vector.ts';

/** The inequality a'y <= c, with |a| = 1. */
export interface HalfSpace {
  readonly a: Float64Array;
  readonly c: number;
}

export interface Relaxation {
  readonly b: Float64Array;
  /** The columns of A. */
  readonly a: readonly Float64Array[];
  readonly c: Float64Array;
}

/** A θ-approximate μ-centre: Ax = b, s = c − A'y and |xs/μ − e| = `proximity` <= θ. */
export interface Centre {
  readonly y: Float64Array;
  readonly s: Float64Array;
  readonly x: Float64Array;
  readonly mu: number;
  readonly proximity: number;
  /** AX²A', where the search that found the centre has factored it. */
  readonly system?: WeightedLeastSquares;
}

export const THETA = 0.25;

export function slacks({ a, c }: Relaxation, y: Float64Array): Float64Array {
  const s = c.slice();
  for (let i = 0; i < s.length; i++) s[i] -= dot(a[i], y);
  return s;
}

/** b − Ax. */
export function primalResidual({ a, b }: Relaxation, x: Float64Array): Float64Array {
  const residual = b.slice();
  for (let i = 0; i < x.length; i++) addScaled(residual, -x[i], a[i]);
  return residual;
}

/** Solves with AX²A'. */
export const scaledBy = ({ a, b }: Omit<Relaxation, 'c'>, x: Float64Array): WeightedLeastSquares =>
  new WeightedLeastSquares(a, x, b.length);
