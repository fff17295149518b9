// The curvature of functions of forms: maxima, norms, the elementary functions, and coefficients that vary with the index.
import { type Call, type Choice, type Expr, type Extremum, type Norm, usesVariables } from '../../model/expression.ts';
import { FUNCTIONS, shapeOn } from '../../model/calculus/functions.ts';
import {
  AFFINE,
  CONCAVE,
  CONVEX,
  type Curvature,
  type CurvatureFault,
  type Form,
  has,
  type Level,
  levelOf,
  opaque,
  opposite,
  POLYHEDRAL,
  SMOOTH,
  times,
  UNKNOWN,
} from '../form.ts';
import { explain, explainSize } from './explain.ts';
import { normForm } from './norm.ts';
import type { Context } from './powers.ts';

export const opaqueOf = (
  expr: Expr,
  curvature: Curvature,
  level: Level,
  context: Context,
  fault?: CurvatureFault,
): Form => opaque(curvature, level, () => context.rangeOf(expr), expr.span, fault);

export const unknown = (expr: Expr, fault: CurvatureFault | string, context: Context): Form =>
  opaqueOf(expr, UNKNOWN, SMOOTH, context, typeof fault === 'string' ? { message: fault, span: expr.span } : fault);

export function formOfExtremum(expr: Extremum, context: Context): Form {
  const [sign, wanted] = expr.kind === 'max' ? [1, CONVEX] : [-1, CONCAVE];
  const forms = expr.operands.map((operand) => context.formOf(operand));
  const culprit = forms.find((form) => !has(form, wanted));
  if (culprit) return unknown(expr, explain(culprit, wanted, expr.kind, expr.span), context);
  const operands = forms.map((form) => times(form, sign));
  return times({ kind: 'max', curvature: CONVEX, level: levelOf(forms, POLYHEDRAL), span: expr.span, operands }, sign);
}

export function formOfNorm(expr: Norm, context: Context): Form {
  const entries = expr.operands.map((operand) => context.formOf(operand));
  const culprit = entries.find((entry) => !context.ranges.hasConvexSize(entry));
  if (culprit) return unknown(expr, explainSize(culprit, 'a norm', expr.span), context);
  return normForm(2, expr.rows, entries, expr.span);
}

export function formOfCall(expr: Call, context: Context): Form {
  const argument = context.formOf(expr.argument);
  const range = context.ranges.of(argument);
  const shape = shapeOn(expr.name, range);
  const outer = (shape.convex ? CONVEX : 0) | (shape.concave ? CONCAVE : 0);
  if (outer === UNKNOWN) {
    const message = `${expr.name} is neither convex nor concave on the range of its argument. Tighter bounds may help.`;
    return unknown(expr, message, context);
  }
  const inner = shape.increasing ? argument.curvature : shape.decreasing ? opposite(argument.curvature) : UNKNOWN;
  const isEvenOfSize = expr.name === 'cosh' && context.ranges.hasConvexSize(argument);
  let curvature = argument.curvature === AFFINE || isEvenOfSize ? outer : outer & inner;
  // Where the argument may leave the domain, what remains must be a convex set.
  const { domain } = FUNCTIONS[expr.name];
  if ((range.lo < domain.lo && !has(argument, CONCAVE)) || (range.hi > domain.hi && !has(argument, CONVEX))) {
    curvature = UNKNOWN;
  }
  if (curvature !== UNKNOWN) return opaque(curvature, SMOOTH, () => FUNCTIONS[expr.name].range(range), expr.span);
  if (argument.curvature === UNKNOWN) return unknown(expr, explain(argument, outer, expr.name, expr.span), context);
  const [own, given] = [shape.convex, has(argument, CONVEX)].map((isConvex) => (isConvex ? 'convex' : 'concave'));
  return unknown(
    expr,
    `${expr.name} is ${own}, and no rule gives it a curvature with this ${given} argument.`,
    context,
  );
}

/** `expr` is `inner` times or over `coefficient`, which depends on the index alone. */
export function formOfMultiple(expr: Expr, coefficient: Expr, inner: Expr, context: Context): Form {
  const form = context.formOf(inner);
  if (form.curvature === AFFINE) return opaqueOf(expr, AFFINE, form.level, context);
  if (form.curvature === UNKNOWN) return unknown(expr, explain(form, CONVEX, 'the expression around it'), context);
  const { lo, hi } = context.rangeOf(coefficient);
  if (!(lo >= 0 || hi <= 0))
    return unknown(expr, "this term's coefficient may change sign over the index set.", context);
  return opaqueOf(expr, lo >= 0 ? form.curvature : opposite(form.curvature), form.level, context);
}

export function formOfChoice(expr: Choice, context: Context): Form {
  if (usesVariables(expr.test)) {
    return unknown(expr, 'no rule covers a condition on the variables. Write it with max, min or abs.', context);
  }
  const branches = [context.formOf(expr.whenTrue), context.formOf(expr.whenFalse)];
  const curvature = branches[0].curvature & branches[1].curvature;
  if (curvature === UNKNOWN) return unknown(expr, 'the two branches have no curvature in common.', context);
  return opaqueOf(expr, curvature, levelOf(branches, POLYHEDRAL), context);
}
