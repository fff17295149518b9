// Other ways to write what breaks a rule as it stands.
import { asSum, call, constant, minus, plus, power, product, quotient, scaled, variable } from '../../model/build.ts';
import { type Binary, constantValue, type Expr, isAffine } from '../../model/expression.ts';
import { SumBuilder } from '../../model/sum-builder.ts';
import { CONVEXITY_TOLERANCES } from '../tolerances.ts';

/** c^e as exp(e log c). */
function asExponential({ left, right, span }: Binary): Expr | null {
  const base = constantValue(left);
  return base !== undefined && base > 0 ? call('exp', scaled(right, Math.log(base)), span) : null;
}

/** (a u + b) / u as a + b / u, which suits delays such as x / (c - x). */
function withoutWholePart({ left, right, span }: Binary): Expr | null {
  if (!isAffine(left) || !isAffine(right) || left.variables.length === 0) return null;
  const ratio = left.coefficients[0] / right.coefficients[right.variables.indexOf(left.variables[0])];
  const rest = asSum(minus(left, scaled(right, ratio)));
  const isParallel = rest.coefficients.every(
    (value) => Math.abs(value) <= CONVEXITY_TOLERANCES.parallel * Math.abs(left.coefficients[0]),
  );
  return isParallel && ratio ? plus(constant(ratio), scaled(power(right, -1, span), rest.constant)) : null;
}

const MAX_DISTRIBUTED_TERMS = 16;

/** An operation on a short sum, done to each of its terms. */
function distributed(sum: Expr, operation: (term: Expr) => Expr): Expr | null {
  if (sum.kind !== 'sum') return null;
  const count = sum.variables.length + sum.terms.length + (sum.constant === 0 ? 0 : 1);
  if (count < 2 || count > MAX_DISTRIBUTED_TERMS) return null;
  const parts = [constant(1), ...sum.variables.map(variable), ...sum.terms].map(operation);
  const weights = [sum.constant, ...sum.coefficients, ...sum.weights];
  return parts.reduce((all, part, k) => all.add(part, weights[k]), new SumBuilder()).finish();
}

/** An equivalent expression to try the rules on, if there is one. */
export function rewritten(expr: Expr): Expr | null {
  if (expr.kind === 'pow') return asExponential(expr);
  if (expr.kind === 'quotient') {
    return withoutWholePart(expr) ?? distributed(expr.left, (term) => quotient(term, expr.right, expr.span));
  }
  if (expr.kind !== 'product' || (isAffine(expr.left) && isAffine(expr.right))) return null;
  const [sum, other] = isAffine(expr.left) ? [expr.right, expr.left] : [expr.left, expr.right];
  return isAffine(other) ? distributed(sum, (term) => product(term, other, expr.span)) : null;
}
