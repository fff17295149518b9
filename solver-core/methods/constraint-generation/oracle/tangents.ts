// Gradient cuts: a convex function lies above its tangents, so each tangent of a constraint is a valid inequality.
import { evaluate } from '../../../model/calculus/evaluate.ts';
import type { Expr } from '../../../model/expression.ts';
import type { Problem } from '../../../model/problem.ts';
import { convexEquivalent, tangentAt } from '../../../verify/duality/tangent.ts';
import type { Source, Tangent } from './cut.ts';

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
    const share = (near + far) / 2;
    const point = anchor.map((from, j) => from + share * (z[j] - from));
    const value = evaluate(body, point);
    if (value > TOO_LARGE) far = share;
    else if (value > least) return point;
    else near = share;
  }
  return z;
}

/** The tangent of a convex body at z; where it has none, that of the edge of its domain. */
export function tangentOf(
  problem: Problem,
  body: Expr,
  source: Source,
  z: Float64Array,
  anchor: Float64Array,
): Tangent {
  const point = beforeOverflow(body, anchor, z);
  const tangent = tangentAt(problem, body, point);
  if (!tangent) throw new NoTangent('A function of the model has no finite gradient at the current centre.');
  const { isOfDomain, ...linearization } = tangent;
  return { source: isOfDomain ? { kind: 'domain', of: source } : source, z: point, ...linearization };
}
