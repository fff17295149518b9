import * as build from '../build.ts';
import { children, type Expr, usesVariables } from '../expression.ts';
import { NONE, SumBuilder } from '../sum-builder.ts';

/** The same operation on other operands, which come in the order of `children`. */
function withChildren(expr: Expr, parts: readonly Expr[]): Expr {
  const [first, second, third] = parts;
  switch (expr.kind) {
    case 'sum': {
      const sum = new SumBuilder().add({ ...expr, terms: NONE });
      return parts.reduce((all, part, k) => all.add(part, expr.weights[k]), sum).finish(expr.span);
    }
    case 'index':
      return expr;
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
  const done = new Map<Expr, Expr>();
  return function transform(expr: Expr): Expr {
    let result = usesVariables(expr) ? done.get(expr) : expr;
    if (!result) {
      const before = children(expr);
      const after = before.map(transform);
      result = rule(after.every((part, k) => part === before[k]) ? expr : withChildren(expr, after));
      done.set(expr, result);
    }
    return result;
  };
}
