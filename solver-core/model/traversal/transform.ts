import * as build from '../build.ts';
import { children, type Expr, usesVariables } from '../expression.ts';
import { NONE, SumBuilder } from '../sum-builder.ts';
import { memoized } from './shared-walk.ts';

/** A copy with other operands, in the order of `children`; the node itself if they are its own. Only sums are folded. */
export function withChildren(expr: Expr, parts: readonly Expr[]): Expr {
  if (children(expr).every((child, k) => child === parts[k])) return expr;
  switch (expr.kind) {
    case 'sum': {
      const sum = new SumBuilder().add({ ...expr, terms: NONE });
      parts.forEach((part, k) => sum.add(part, expr.weights[k]));
      return sum.finish(expr.span);
    }
    case 'index':
      return expr;
    case 'power':
      return { ...expr, base: parts[0] };
    case 'call':
      return { ...expr, argument: parts[0] };
    case 'max':
    case 'min':
    case 'norm':
      return { ...expr, operands: parts };
    case 'choice':
      return { ...expr, test: parts[0], whenTrue: parts[1], whenFalse: parts[2] };
    default:
      return { ...expr, left: parts[0], right: parts[1] };
  }
}

/** The same through the constructors, which fold constants and drop the node's extension. */
export function rebuilt(expr: Expr, parts: readonly Expr[]): Expr {
  const [first, second, third] = parts;
  switch (expr.kind) {
    case 'sum':
    case 'index':
      return withChildren(expr, parts);
    case 'power':
      return build.power(first, expr.exponent, expr.span);
    case 'call':
      return build.call(expr.name, first, expr.span);
    case 'max':
    case 'min':
      return build.extremum(expr.kind, parts, expr.span);
    case 'norm':
      return build.norm(parts, expr.rows, expr.span);
    case 'choice':
      return build.choice(first, expr.relation, second, third, expr.span);
    default:
      return build[expr.kind](first, second, expr.span);
  }
}

/** Rewrites expressions from the leaves up. What the rule leaves alone keeps its identity, and shared parts stay shared. */
export function transformer(rule: (expr: Expr) => Expr): (root: Expr) => Expr {
  const transform = memoized((expr: Expr): Expr => {
    if (!usesVariables(expr)) return expr;
    const before = children(expr);
    const after = before.map(transform);
    return rule(after.every((part, k) => part === before[k]) ? expr : rebuilt(expr, after));
  });
  return transform;
}
