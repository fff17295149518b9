// Gradient cuts: a convex function lies above its tangents, so each tangent of a constraint is a valid inequality.
import { dot } from '../../../linalg/vector.ts';
import type { IndexPoint, Problem } from '../../../model/problem.ts';
import { evaluate } from '../../../model/calculus/evaluate.ts';
import type { Expr } from '../../../model/expression.ts';
import { convexEquivalent, tangentAt } from '../../../verify/duality/tangent.ts';
import type { HalfSpace } from '../centring/newton.ts';
import type { Space } from '../space.ts';
import { GENERATION_TOLERANCES } from '../tolerances.ts';

/** What a cut is a tangent of. `side` is 1 for an upper limit and −1 for a lower one. */
export type CutSource =
  | { readonly kind: 'bound' | 'row' | 'constraint'; readonly position: number; readonly side: number }
  | { readonly kind: 'index'; readonly point: IndexPoint }
  | { readonly kind: 'domain'; readonly of: CutSource }
  | { readonly kind: 'objective' | 'box' };

/** The convex inequality f <= 0, linearized at z. */
export interface Linearization {
  readonly source: CutSource;
  readonly z: Float64Array;
  readonly value: number;
  readonly gradient: Float64Array;
  /** How far below `value` the exact value may be. */
  readonly error?: number;
}

/** A tangent in terms of y. Where the tangent does not depend on y, `a` is zero. */
export interface LinearCut extends HalfSpace {
  readonly tangent: Linearization;
  /** What the tangent was divided by. */
  readonly length: number;
  /** How far rounding may have moved c. */
  readonly error: number;
  /** How far c may be raised, within the tolerance, when the feasible region has no interior. */
  readonly loosening: number;
}

export function cutOf(tangent: Linearization, space: Space, tolerance: number): LinearCut {
  const { z, value, gradient } = tangent;
  const normal = space.reduce(gradient);
  const length = Math.hypot(...normal) || 1;
  const { origin } = space;
  const terms = gradient.reduce((sum, entry, j) => sum + Math.abs(entry) * (Math.abs(z[j]) + Math.abs(origin[j])), 0);
  const error = (GENERATION_TOLERANCES.cutRounding * (terms + Math.abs(value)) + (tangent.error ?? 0)) / length;
  return {
    a: normal.map((entry) => entry / length),
    c: (dot(gradient, z) - dot(gradient, origin) - value) / length,
    tangent,
    length,
    error,
    loosening: Math.max(
      (GENERATION_TOLERANCES.loosening * tolerance) / Math.max(1, length),
      GENERATION_TOLERANCES.minLoosening * error,
    ),
  };
}

export const isArtificial = ({ tangent }: LinearCut): boolean => tangent.source.kind === 'box';

/** The oracle cannot separate a point from the feasible region. The message says why. */
export class NoTangent extends Error {}

/** Beyond this, products with a function's gradient may overflow. */
const TOO_LARGE = 1e100;

export function convexBody(problem: Problem, body: Expr): Expr {
  const convex = convexEquivalent(problem, body);
  if (!convex) throw new NoTangent('A constraint is not shown to be convex at an index that needs a cut.');
  return convex;
}

/** z; or where the body is too large there, a point on the way from `anchor` whose tangent cuts z off all the same. */
function beforeOverflow(body: Expr, anchor: Float64Array, z: Float64Array): Float64Array {
  if (!(evaluate(body, z) > TOO_LARGE)) return z;
  const least = Math.max(0, evaluate(body, anchor));
  for (let [near, far] = [0, 1]; far - near > Number.EPSILON;) {
    const fraction = (near + far) / 2;
    const point = anchor.map((from, j) => from + fraction * (z[j] - from));
    const value = evaluate(body, point);
    if (value > TOO_LARGE) far = fraction;
    else if (value > least) return point;
    else near = fraction;
  }
  return z;
}

/** The tangent of a convex body at z; where it has none, that of the edge of its domain. */
export function tangentOf(
  problem: Problem,
  body: Expr,
  source: CutSource,
  z: Float64Array,
  anchor: Float64Array,
): Linearization {
  const point = beforeOverflow(body, anchor, z);
  const tangent = tangentAt(problem, body, point);
  if (!tangent) throw new NoTangent('A function of the model has no finite gradient at the current centre.');
  const { isOfDomain, ...linearization } = tangent;
  return { source: isOfDomain ? { kind: 'domain', of: source } : source, z: point, ...linearization };
}
