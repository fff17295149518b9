// No NaN, and no infinity that the model did not ask for, may reach a problem.
import type { InputError, Span } from '../../model/messages/diagnostic.ts';
import type { Expr } from '../../model/expression.ts';
import { quoted } from '../../model/messages/wording.ts';
import type { Scope } from './scope.ts';
import type { VaryingTerm, Term } from './term.ts';

export function notFinite(value: number, span: Span, scope: Scope, detail = ''): InputError {
  const problem = Number.isNaN(value) ? 'is undefined (not a number)' : 'is infinite or overflows';
  return scope.failure(`${quoted(scope.compilation.source(span))} ${problem}${detail}`, span);
}

export function finite(value: number, span: Span, scope: Scope): number {
  if (Number.isFinite(value)) return value;
  throw notFinite(value, span, scope);
}

/** The result of an operation on data: it may be infinite only if an operand was. */
export function checked(result: number, a: number, b: number, span: Span, scope: Scope): number {
  if (Number.isFinite(result) || (!Number.isNaN(result) && !(Number.isFinite(a) && Number.isFinite(b)))) return result;
  throw notFinite(result, span, scope);
}

export function finiteExpr(expr: Expr, span: Span, scope: Scope): Expr {
  if (expr.kind !== 'sum') return expr;
  finite(expr.constant, span, scope);
  for (const coefficient of expr.coefficients) finite(coefficient, span, scope);
  for (const weight of expr.weights) finite(weight, span, scope);
  return expr;
}

/** Builds an operand of a nonlinear node. */
export function operand(term: Term, span: Span, scope: Scope): () => Expr {
  return () => finiteExpr(term.build(), span, scope);
}

/** A varying term, defined by the node that it builds. */
export function built(make: () => Expr, span: Span, scope: Scope): VaryingTerm {
  const { budget } = scope.compilation;
  const build = (): Expr => {
    budget.addTerms(1, span);
    return finiteExpr(make(), span, scope);
  };
  return { varies: true, build, addTo: (sum, scale) => void sum.add(build(), scale) };
}
