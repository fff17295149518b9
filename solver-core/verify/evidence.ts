// What a method hands to the verifier. None of it is trusted: wrong evidence costs a verdict, and never makes one.
import type { Multipliers } from '../model/multipliers.ts';
import type { IndexPoint } from '../model/problem.ts';

export interface WeightedIndex {
  readonly point: IndexPoint;
  /** As in `Multipliers.constraints`. */
  readonly multiplier: readonly number[];
}

/** A multiple of the tangent at x of the objective, of one of `Problem.constraints`, or of a constraint at an index. */
export interface WeightedTangent {
  readonly of: 'objective' | number | IndexPoint;
  readonly x: Float64Array;
  readonly weight: number;
}

/**
 * Multipliers of the problem as typed, at finitely many indices. With the objective they give a bound, and without it
 * they are a Farkas certificate.
 */
export interface Dual {
  /** Where they were found. A function that is neither affine nor a cone enters by its tangent here. */
  readonly x: Float64Array;
  readonly finite: Multipliers;
  readonly indices: readonly WeightedIndex[];
  /** From a cutting-plane method: the tangents that stand in for those at x, for each function that has any. */
  readonly tangents?: readonly WeightedTangent[];
}
