// Gradient cuts: a convex function lies above its tangents, so each tangent of a constraint is a valid inequality.
import { analyse, constraintForm, withoutSettledAbs } from '../../convexity/analysis.ts';
import { classify } from '../../convexity/classify.ts';
import { constant, minus, scaled } from '../../model/build.ts';
import { addGradient } from '../../model/derivatives.ts';
import { evaluate } from '../../model/evaluate.ts';
import { children, type Expr } from '../../model/expression.ts';
import { FUNCTIONS } from '../../model/functions.ts';
import type { Problem } from '../../model/problem.ts';
import type { Source, Tangent } from './cut.ts';

/** The oracle cannot separate a point from the feasible region. The message says why. */
export class NoTangent extends Error {}

/** Beyond this, products with a function's gradient may overflow. */
const TOO_LARGE = 1e100;

function linearized(body: Expr, source: Source, z: Float64Array): Tangent | null {
  const gradient = new Float64Array(z.length);
  const value = addGradient(body, z, 1, gradient);
  return Number.isFinite(value) && gradient.every(Number.isFinite) ? { source, z, value, gradient } : null;
}

/** The inequality `body <= 0` that z breaks, or just meets, at the edge of the domain of some part of the expression. */
function domainEdge(problem: Problem, expr: Expr, z: Float64Array): Expr | null {
  const inner = children(expr).find((child) => !linearized(child, { kind: 'domain' }, z));
  if (inner) return domainEdge(problem, inner, z);
  const { forms, formsOnRows } = analyse(problem);
  const ownSide = (base: Expr): Expr => scaled(base, (formsOnRows() ?? forms).rangeOf(base).hi <= 0 ? 1 : -1);
  if (expr.kind === 'power') return ownSide(expr.base);
  if (expr.kind === 'quotient') return ownSide(expr.right);
  if (expr.kind !== 'call') return null;
  const { lo, hi } = FUNCTIONS[expr.name].domain;
  const argument = evaluate(expr.argument, z);
  if (argument <= lo) return minus(constant(lo), expr.argument);
  return argument >= hi ? minus(expr.argument, constant(hi)) : null;
}

/** An equivalent body that is a convex function, as `norm(x) - z` is for `x'x - z^2`. */
export function convexBody(problem: Problem, body: Expr): Expr {
  if (classify(problem).linear) return body;
  const { isConvex, restated } = constraintForm(body, false, analyse(problem));
  if (!isConvex) throw new NoTangent('A constraint is not shown to be convex at an index that needs a cut.');
  return restated?.body ?? body;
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
  const { linear, restsOnRows } = classify(problem);
  const settled = linear ? body : withoutSettledAbs(analyse(problem), body, restsOnRows);
  const tangent = linearized(settled, source, beforeOverflow(body, anchor, z));
  if (tangent) return tangent;
  const edge = domainEdge(problem, body, z);
  const ofEdge = edge && linearized(convexBody(problem, edge), { kind: 'domain' }, z);
  if (!ofEdge || ofEdge.value < 0)
    throw new NoTangent('A function of the model has no finite gradient at the current centre.');
  return ofEdge;
}
