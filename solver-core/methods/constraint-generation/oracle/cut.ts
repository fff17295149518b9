import { dot } from '../../../linalg/vector.ts';
import type { IndexPoint } from '../../../model/problem.ts';
import type { HalfSpace } from '../centring/relaxation.ts';
import type { Space } from '../space.ts';

/** What a cut is a tangent of. `side` is 1 for an upper limit and −1 for a lower one. */
export type Source =
  | { readonly kind: 'bound' | 'row' | 'constraint'; readonly position: number; readonly side: number }
  | { readonly kind: 'index'; readonly point: IndexPoint }
  | { readonly kind: 'domain'; readonly of: Source }
  | { readonly kind: 'objective' | 'box' };

/** The convex inequality f <= 0, linearized at z. */
export interface Tangent {
  readonly source: Source;
  readonly z: Float64Array;
  readonly value: number;
  readonly gradient: Float64Array;
  /** How far below `value` the exact value may be. */
  readonly error?: number;
}

/** A tangent in terms of y. Where the tangent does not depend on y, `a` is zero. */
export interface Cut extends HalfSpace {
  readonly tangent: Tangent;
  /** What the tangent was divided by. */
  readonly length: number;
  /** How far rounding may have moved c. */
  readonly error: number;
  /** How far c may be raised, within the tolerance, when the feasible region has no interior. */
  readonly give: number;
}

const ROUNDING = 2 * Number.EPSILON;
const SHARE_OF_TOLERANCE = 0.02;
/** A region thinner than this many rounding errors has no centre that Newton's method could find. */
const MIN_GIVE = 500;

export function cutOf(tangent: Tangent, space: Space, tolerance: number): Cut {
  const { z, value, gradient } = tangent;
  const normal = space.reduce(gradient);
  const length = Math.hypot(...normal) || 1;
  const { origin } = space;
  const terms = gradient.reduce((sum, entry, j) => sum + Math.abs(entry) * (Math.abs(z[j]) + Math.abs(origin[j])), 0);
  const error = (ROUNDING * (terms + Math.abs(value)) + (tangent.error ?? 0)) / length;
  return {
    a: normal.map((entry) => entry / length),
    c: (dot(gradient, z) - dot(gradient, origin) - value) / length,
    tangent,
    length,
    error,
    give: Math.max((SHARE_OF_TOLERANCE * tolerance) / Math.max(1, length), MIN_GIVE * error),
  };
}

export const isArtificial = ({ tangent }: Cut): boolean => tangent.source.kind === 'box';
