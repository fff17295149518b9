// A convex function lies above its tangents, so each tangent of a constraint is a valid inequality.
import { analyse, constraintForm, withoutSettledAbs } from '../../convexity/analysis.ts';
import { classify } from '../../convexity/classify.ts';
import { constant, minus, scaled } from '../../model/build.ts';
import { addGradient } from '../../model/calculus/derivatives.ts';
import { evaluate } from '../../model/calculus/evaluate.ts';
import { children, type Expr, isAffine } from '../../model/expression.ts';
import { FUNCTIONS } from '../../model/calculus/functions.ts';
import type { Problem } from '../../model/problem.ts';
import { rangeOf } from '../../model/calculus/range.ts';
import { walk } from '../../model/traversal/shared-walk.ts';
import { finiteViolation } from '../feasibility/violation.ts';
import { FEASIBILITY_TOLERANCES } from '../tolerances.ts';

export interface Linearization {
  readonly value: number;
  readonly gradient: Float64Array;
  /** How far below `value` the exact value may be. It is large where terms cancel. */
  readonly error: number;
  /** The function has no tangent at the point, and this is one of the edge of its domain. */
  readonly isOfDomain: boolean;
}

const hasRows = (root: Expr): boolean =>
  walk<boolean>(root, (expr, visit) => (expr.kind === 'norm' && expr.rows !== null) || children(expr).some(visit));

function linearized(body: Expr, x: Float64Array, isOfDomain = false): Linearization | null {
  const gradient = new Float64Array(x.length);
  const value = addGradient(body, x, 1, gradient);
  if (!Number.isFinite(value) || !gradient.every(Number.isFinite)) return null;
  // The range of a tall norm is not computed, and a norm loses no digits.
  const error = isAffine(body) || hasRows(body) ? 0 : value - rangeOf(body, { lower: x, upper: x }).lo;
  return { value, gradient, error: Number.isFinite(error) ? error : 0, isOfDomain };
}

/** The inequality `body <= 0` that x breaks, or just meets, at the edge of the domain of some part of the expression. */
function domainEdge(problem: Problem, expr: Expr, x: Float64Array): Expr | null {
  const inner = children(expr).find((child) => !linearized(child, x));
  if (inner) return domainEdge(problem, inner, x);
  const { forms, formsOnRows } = analyse(problem);
  const ownSide = (base: Expr): Expr => scaled(base, (formsOnRows() ?? forms).rangeOf(base).hi <= 0 ? 1 : -1);
  if (expr.kind === 'power') return ownSide(expr.base);
  if (expr.kind === 'quotient') return ownSide(expr.right);
  if (expr.kind !== 'call') return null;
  const { lo, hi } = FUNCTIONS[expr.name].domain;
  const argument = evaluate(expr.argument, x);
  if (argument <= lo) return minus(constant(lo), expr.argument);
  return argument >= hi ? minus(expr.argument, constant(hi)) : null;
}

/** An equivalent body that is a convex function, as `norm(x) - z` is for `x'x - z^2`; null if none is known. */
export function convexEquivalent(problem: Problem, body: Expr): Expr | null {
  if (classify(problem).linear) return body;
  const { isConvex, restated } = constraintForm(body, false, analyse(problem));
  return isConvex ? (restated?.body ?? body) : null;
}

/** The tangent of a convex body at x; where it has none, that of the edge of its domain. */
export function tangentAt(problem: Problem, body: Expr, x: Float64Array): Linearization | null {
  const { linear, restsOnRows } = classify(problem);
  const tangent = linearized(linear ? body : withoutSettledAbs(analyse(problem), body, restsOnRows), x);
  if (tangent) return tangent;
  const edge = domainEdge(problem, body, x);
  const convex = edge && convexEquivalent(problem, edge);
  const ofEdge = convex && linearized(convex, x, true);
  return ofEdge && ofEdge.value >= 0 ? ofEdge : null;
}

/** Functions are shown convex within the bounds, and some only where the linear rows hold too. */
export function isInConvexRegion(problem: Problem, x: Float64Array): boolean {
  const { lower, upper } = analyse(problem).domain;
  for (let j = 0; j < lower.length; j++) if (!(lower[j] <= x[j] && x[j] <= upper[j])) return false;
  return (
    !classify(problem).restsOnRows ||
    finiteViolation({ ...problem, constraints: [] }, x).violation <= FEASIBILITY_TOLERANCES.convexRegion
  );
}
