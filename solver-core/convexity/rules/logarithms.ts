// Rules for exponentials and logarithms that composition alone misses.
import { asSum, call, quotient, scaled } from '../../model/build.ts';
import { type Expr, isAffine, logArgument, type Sum } from '../../model/expression.ts';
import { walk } from '../../model/traversal/shared-walk.ts';
import { SumBuilder } from '../../model/sum-builder.ts';
import { AFFINE, CONCAVE, CONVEX, type Curvature, has, opposite, UNKNOWN } from '../form.ts';
import { type Context, isSame, isSameAffine, powersOf } from './powers.ts';

const exponentOf = (expr: Expr): Sum | null =>
  expr.kind === 'call' && expr.name === 'exp' && isAffine(expr.argument) ? expr.argument : null;

/** c + w a / b as one quotient, which turns 1 - 1 / (1 + exp(z)) into exp(z) / (1 + exp(z)). */
function overOneDivisor({ constant, variables, terms: [term, ...others], weights }: Sum): Expr | null {
  if (variables.length + others.length > 0 || term?.kind !== 'quotient' || constant === 0) return null;
  const above = new SumBuilder().add(term.right, constant).add(term.left, weights[0]).finishSum();
  const [first, second] = above.terms.map(exponentOf);
  const cancels = above.terms.length === 2 && first && second && isSameAffine(first, second);
  const isZero = cancels && above.weights[0] === -above.weights[1] && above.variables.length === 0;
  return quotient(isZero ? { ...above, uses: 0, terms: [], weights: [] } : above, term.right);
}

/** w log(a) - w log(b) as w log(a / b), where b cannot be negative. */
function asOneLogarithm(expr: Expr, context: Context): Expr {
  const { variables, terms, weights, constant } = asSum(expr);
  const [a, b] = terms.map((term) => (term.kind === 'call' && term.name === 'log' ? term.argument : null));
  if (!a || !b || terms.length + variables.length > 2 || constant !== 0 || weights[0] !== -weights[1]) return expr;
  return context.rangeOf(b).lo >= 0 ? scaled(call('log', quotient(a, b)), weights[0]) : expr;
}

/** The curvature of log(expr). Sums of log-convex terms are log-convex, which covers log-sum-exp. */
function logCurvature(root: Expr, context: Context): Curvature {
  return walk<Curvature>(root, (expr, inner) => {
    if (expr.kind === 'call' && expr.name === 'exp') return context.formOf(expr.argument).curvature;
    if (expr.kind === 'call' && expr.name === 'cosh' && context.ranges.hasConvexSize(context.formOf(expr.argument))) {
      return CONVEX;
    }
    if (expr.kind === 'call' && expr.name === 'sqrt') return inner(expr.argument);
    if (expr.kind === 'product') return inner(expr.left) & inner(expr.right);
    if (expr.kind === 'quotient') return inner(expr.left) & opposite(inner(expr.right));
    if (expr.kind === 'power') return expr.exponent > 0 ? inner(expr.base) : opposite(inner(expr.base));
    if (expr.kind === 'sum' && expr.variables.length === 0 && expr.constant >= 0 && expr.weights.every((w) => w > 0)) {
      const parts = expr.terms.length + (expr.constant > 0 ? 1 : 0);
      const curvature = expr.terms.reduce((all, term) => all & inner(term), parts > 1 ? CONVEX : AFFINE);
      if (curvature !== UNKNOWN) return curvature;
    }
    const single = expr.kind === 'sum' ? overOneDivisor(expr) : null;
    if (single && inner(single) !== UNKNOWN) return inner(single);
    const form = context.formOf(expr);
    return has(form, CONCAVE) && context.ranges.isNonnegative(form) ? CONCAVE : UNKNOWN;
  });
}

/** For u log(u), u log(c u) and u log(u / v), with u and v affine: the entropy and the relative entropy. */
function entropyCurvature(weight: Expr, logarithm: Expr, context: Context): Curvature {
  const [outer, log] = [powersOf(weight, context), logarithm.kind === 'sum' ? logarithm.terms[0] : logarithm];
  const argument = log && logArgument(log);
  if (!argument || outer.factors.length !== 1) return UNKNOWN;
  if (logarithm.kind === 'sum' && logarithm.terms.length + logarithm.variables.length > 1) return UNKNOWN;
  const [{ base, exponent, signed }] = outer.factors;
  const { coefficient, factors } = powersOf(argument, context);
  const own = factors.find((factor) => isSame(factor.base, base));
  if (!own || exponent !== 1 || !signed || !own.signed || base.curvature !== AFFINE || coefficient <= 0) return UNKNOWN;
  const fits = (other: (typeof factors)[number]): boolean =>
    other.exponent === -own.exponent && other.base.curvature === AFFINE && context.ranges.isNonnegative(other.base);
  if (factors.length > 2 || !factors.every((factor) => factor === own || fits(factor))) return UNKNOWN;
  const sign = outer.coefficient * own.exponent * (logarithm.kind === 'sum' ? logarithm.weights[0] : 1);
  return sign > 0 ? CONVEX : CONCAVE;
}

export function curvatureByLogarithms(expr: Expr, context: Context): Curvature {
  const argument = logArgument(expr);
  if (argument) return logCurvature(argument, context);
  if (expr.kind === 'product') {
    const [left, right] = [expr.left, expr.right].map((side) => asOneLogarithm(side, context));
    const entropy = entropyCurvature(expr.left, right, context) | entropyCurvature(expr.right, left, context);
    if (entropy !== UNKNOWN) return entropy;
  }
  const isProduct = expr.kind === 'product' || expr.kind === 'quotient' || expr.kind === 'power';
  return isProduct || (expr.kind === 'call' && expr.name === 'sqrt') ? logCurvature(expr, context) & CONVEX : UNKNOWN;
}
