// The perspective u f(a / u) of a function has that function's curvature, for affine a and u with u >= 0.
import type { Interval } from '../../intervals/interval.ts';
import { call, power, variable } from '../../model/build.ts';
import { type Expr, isAffine, type Sum, usesVariables } from '../../model/expression.ts';
import { walk } from '../../model/traversal/shared-walk.ts';
import { SumBuilder } from '../../model/sum-builder.ts';
import { CONCAVE, CONVEX, type Curvature, opposite, UNKNOWN } from '../form.ts';
import { type Context, isSameAffine } from './powers.ts';

function isMultipleOf(other: Sum, unit: Sum): boolean {
  const ratio = other.coefficients[0] / unit.coefficients[0];
  const coefficients = unit.coefficients.map((value) => value * ratio);
  return isSameAffine(other, { ...unit, constant: unit.constant * ratio, coefficients });
}

/** The curvature of f, where `body` is f of quotients over `unit`, and depends on the variables in no other way. */
function curvatureInQuotients(body: Expr, unit: Sum, context: Context): Curvature {
  const bounds: Interval[] = [];
  const f = walk<Expr | null>(body, (expr, visit) => {
    if (!usesVariables(expr)) return expr;
    if (expr.kind === 'quotient' && isAffine(expr.left) && isAffine(expr.right) && isMultipleOf(expr.right, unit)) {
      return variable(bounds.push(context.rangeOf(expr)) - 1);
    }
    if (expr.kind === 'sum' && expr.variables.length === 0) {
      const terms = expr.terms.flatMap((term) => visit(term) ?? []);
      if (terms.length < expr.terms.length) return null;
      const sum = new SumBuilder().add({ ...expr, terms: [] });
      return terms.reduce((all, term, k) => all.add(term, expr.weights[k]), sum).finish();
    }
    if (expr.kind !== 'call' && expr.kind !== 'power') return null;
    const inner = visit(expr.kind === 'call' ? expr.argument : expr.base);
    return inner && (expr.kind === 'call' ? call(expr.name, inner) : power(inner, expr.exponent));
  });
  return f ? context.within(bounds).formOf(f).curvature : UNKNOWN;
}

export function curvatureOfPerspective(expr: Expr, context: Context): Curvature {
  if (expr.kind !== 'product') return UNKNOWN;
  const [unit, body] = isAffine(expr.left) ? [expr.left, expr.right] : [expr.right, expr.left];
  if (!isAffine(unit)) return UNKNOWN;
  const { lo, hi } = context.rangeOf(unit);
  const curvature = lo >= 0 || hi <= 0 ? curvatureInQuotients(body, unit, context) : UNKNOWN;
  return curvature !== CONVEX && curvature !== CONCAVE ? UNKNOWN : lo >= 0 ? curvature : opposite(curvature);
}
