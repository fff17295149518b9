// Constraints with a convex feasible set but no convex body, restated with one.
import { minus, plus, power, scaled } from '../../model/build.ts';
import { evaluate } from '../../model/calculus/evaluate.ts';
import { type Expr, isAffine, type Sum } from '../../model/expression.ts';
import { NONE, SumBuilder } from '../../model/sum-builder.ts';
import { CONCAVE, CONVEX, type Curvature, has } from '../form.ts';
import { degreeOf } from './monomial.ts';
import { type Context, powersOf } from './powers.ts';

export interface RestatedConstraint {
  readonly body: Expr;
  /** On the boundary, gradient = factor * typed gradient, so typed multiplier = factor * multiplier. */
  slope(x: Float64Array): number;
}

/** Turns `a / b <= c` into `a - c b <= 0`, where the affine b keeps its sign. */
export function withoutDivisor(body: Sum, wanted: Curvature, context: Context): RestatedConstraint | null {
  const [term] = body.terms;
  if (body.variables.length > 0 || body.terms.length !== 1 || term.kind !== 'quotient') return null;
  const { lo, hi } = context.rangeOf(term.right);
  if (!isAffine(term.right) || !(lo >= 0 || hi <= 0)) return null;
  const sign = lo >= 0 ? 1 : -1;
  const cleared = plus(scaled(term.left, sign * body.weights[0]), scaled(term.right, sign * body.constant));
  if (!has(context.formOf(cleared), wanted)) return null;
  return { body: cleared, slope: (x) => Math.abs(evaluate(term.right, x)) || 1 };
}

const MAX_SIDES_TRIED = 3;

/** Turns `z^2 <= x*y` into `abs(z) <= sqrt(x*y)`: a convex function with the same feasible set. */
export function withRoots(body: Sum, context: Context): RestatedConstraint | null {
  const negative = body.terms.flatMap((_, k) => (body.weights[k] < 0 ? [k] : []));
  for (const k of negative.slice(0, MAX_SIDES_TRIED)) {
    const large = scaled(body.terms[k], -body.weights[k]);
    const degree = degreeOf(powersOf(large, context).factors);
    if (!(degree > 1)) continue;
    const rest = new SumBuilder().add({ ...body, terms: NONE });
    body.terms.forEach((term, other) => other !== k && rest.add(term, body.weights[other]));
    const small = rest.finish();
    const [smallRoot, largeRoot] = [small, large].map((side) => power(side, 1 / degree, body.terms[k].span));
    if (!has(context.formOf(largeRoot), CONCAVE) || !has(context.formOf(smallRoot), CONVEX)) continue;
    // The root of a side that may be negative would cut off feasible points.
    const isNorm = context.formOf(smallRoot).kind === 'norm';
    if (isNorm || context.ranges.isNonnegative(context.formOf(small))) {
      const slope = (x: Float64Array): number => {
        const side = evaluate(large, x);
        return side > 0 ? side ** (1 / degree - 1) / degree : 1;
      };
      return { body: minus(smallRoot, largeRoot), slope };
    }
  }
  return null;
}
