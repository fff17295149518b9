import { signOf } from '../../intervals/interval.ts';
import * as build from '../build.ts';
import type { Expr, Sum } from '../expression.ts';
import { type Domain, rangeOf } from '../calculus/range.ts';

export interface PowerFactor {
  readonly base: Expr;
  readonly exponent: number;
}

const MAX_FACTORS = 200;

const isMultiple = (expr: Expr): expr is Sum & { readonly terms: readonly [Expr] } =>
  expr.kind === 'sum' && expr.terms.length === 1 && expr.constant === 0 && expr.variables.length === 0;

export const asMultiple = (expr: Expr): { core: Expr; weight: number } =>
  isMultiple(expr) ? { core: expr.terms[0], weight: expr.weights[0] } : { core: expr, weight: 1 };

export function asPower(expr: Expr): PowerFactor {
  if (expr.kind === 'call' && expr.name === 'sqrt') return { base: expr.argument, exponent: 0.5 };
  return expr.kind === 'power' ? expr : { base: expr, exponent: 1 };
}

/** Up to a constant, the expression's magnitude is that of the product of these. */
export function factorsOf(root: Expr): PowerFactor[] {
  const exponents = new Map<Expr, number>();
  let budget = MAX_FACTORS;
  const collect = (expr: Expr, exponent: number): void => {
    if (expr.uses === 0) return;
    if (budget-- > 0) {
      if (isMultiple(expr)) return collect(expr.terms[0], exponent);
      if (expr.kind === 'power') return collect(expr.base, exponent * expr.exponent);
      if (expr.kind === 'call' && expr.name === 'abs') return collect(expr.argument, exponent);
      if (expr.kind === 'call' && expr.name === 'sqrt') return collect(expr.argument, exponent / 2);
      if (expr.kind === 'product' || expr.kind === 'quotient') {
        collect(expr.left, exponent);
        return collect(expr.right, expr.kind === 'product' ? exponent : -exponent);
      }
    }
    exponents.set(expr, (exponents.get(expr) ?? 0) + exponent);
  };
  collect(root, 1);
  return [...exponents].map(([base, exponent]) => ({ base, exponent }));
}

/** An expression of the same magnitude with no `abs` among its factors. */
export interface Unsigned {
  readonly core: Expr;
  /** Whether the core is the expression itself throughout the domain. */
  readonly isEqual: boolean;
  /** The expression's own sign; 0 if it may have both. */
  readonly sign: number;
}

const MAX_DEPTH = 6;

export function unsigned(expr: Expr, domain: Domain, depth = 0): Unsigned {
  const inner = (part: Expr): Unsigned => unsigned(part, domain, depth + 1);
  if (depth < MAX_DEPTH && !expr.extension) {
    if (expr.kind === 'call' && expr.name === 'abs') {
      const { core, isEqual, sign } = inner(expr.argument);
      return { core: sign < 0 ? build.scaled(core, -1) : core, isEqual: isEqual && sign !== 0, sign: 1 };
    }
    if (isMultiple(expr)) {
      const { core, isEqual, sign } = inner(expr.terms[0]);
      const [weight] = expr.weights;
      return {
        core: core === expr.terms[0] ? expr : build.scaled(core, weight),
        isEqual,
        sign: sign * Math.sign(weight),
      };
    }
    if (expr.kind === 'power' && Number.isInteger(expr.exponent)) {
      const { core, isEqual, sign } = inner(expr.base);
      const raised = core === expr.base ? expr : build.power(core, expr.exponent, expr.span);
      return expr.exponent % 2 === 0 ? { core: raised, isEqual: true, sign: 1 } : { core: raised, isEqual, sign };
    }
    if (expr.kind === 'product' || expr.kind === 'quotient') {
      const [a, b] = [inner(expr.left), inner(expr.right)];
      const core = a.core === expr.left && b.core === expr.right ? expr : build[expr.kind](a.core, b.core, expr.span);
      return { core, isEqual: a.isEqual && b.isEqual, sign: a.sign * b.sign };
    }
  }
  return { core: expr, isEqual: true, sign: signOf(rangeOf(expr, domain)) };
}
