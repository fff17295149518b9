// Products, quotients, roots and absolute values, gathered into one product of powers.
import type { Interval } from '../../intervals/interval.ts';
import { type Expr, isAffine, USES_INDEX } from '../../model/expression.ts';
import { walk } from '../../model/traversal/shared-walk.ts';
import { type AffinePart, type Factor, type Form, isPlain, plain, type Ranges, times } from '../form.ts';
import { snapped } from './fraction.ts';

/** What the rules need of the analysis that calls them. */
export interface Context {
  readonly ranges: Ranges;
  /** Encloses the expression's values within the bounds and the index set. */
  rangeOf(expr: Expr): Interval;
  formOf(expr: Expr): Form;
  /** The same rules for variables with other bounds. */
  within(bounds: readonly Interval[]): Context;
}

/** A `signed` factor is base^exponent for a whole exponent, with no absolute value. */
export interface RawFactor extends Factor {
  readonly signed: boolean;
}

export interface Powers {
  readonly coefficient: number;
  readonly factors: readonly RawFactor[];
}

const isOdd = (exponent: number): boolean => Math.abs(exponent % 2) === 1;
const whole = (base: Form, coefficient = 1): Powers => ({
  coefficient,
  factors: [{ base, exponent: 1, restricted: false, signed: true }],
});

export function isSameAffine(a: AffinePart, b: AffinePart): boolean {
  if (a.constant !== b.constant || a.variables.length !== b.variables.length) return false;
  return a.variables.every((variable, k) => variable === b.variables[k] && a.coefficients[k] === b.coefficients[k]);
}

export const isSame = (a: Form, b: Form): boolean =>
  a === b || (isPlain(a) && isPlain(b) && isSameAffine(a.affine, b.affine));

/** Long products are not searched for repeated bases, which would take quadratic time. */
const MAX_MERGED_FACTORS = 32;

function multiplied(left: Powers, right: Powers): Powers {
  const factors = [...left.factors];
  for (const factor of right.factors) {
    const twin = factors.length > MAX_MERGED_FACTORS ? -1 : factors.findIndex(({ base }) => isSame(base, factor.base));
    if (twin < 0) factors.push(factor);
    else {
      const other = factors[twin];
      const [exponent, restricted] = [snapped(factor.exponent + other.exponent), factor.restricted || other.restricted];
      factors[twin] = {
        base: factor.base,
        exponent,
        restricted,
        signed: !restricted && factor.signed !== other.signed,
      };
    }
  }
  return { coefficient: left.coefficient * right.coefficient, factors };
}

/** Moves the signs that the bounds settle from the factors into the coefficient. */
export function withSignsSettled({ coefficient, factors }: Powers, ranges: Ranges): Powers {
  const settled = factors.map((factor) => {
    if (!factor.signed) return factor;
    if (ranges.isNonnegative(factor.base)) return { ...factor, signed: false };
    if (!ranges.isNonpositive(factor.base)) return factor;
    coefficient = -coefficient;
    return { ...factor, base: times(factor.base, -1), signed: false };
  });
  return { coefficient, factors: settled };
}

function raised(base: Expr, powers: Powers, exponent: number, context: Context): Powers {
  if (!Number.isInteger(exponent)) {
    powers = withSignsSettled(powers, context.ranges);
    if (powers.coefficient < 0 || powers.factors.some((factor) => factor.signed)) {
      return { coefficient: 1, factors: [{ base: context.formOf(base), exponent, restricted: true, signed: false }] };
    }
  }
  return {
    coefficient: powers.coefficient ** exponent,
    factors: powers.factors.map(({ base, exponent: inner, restricted, signed }) => ({
      base,
      exponent: snapped(inner * exponent),
      restricted,
      signed: signed && isOdd(exponent),
    })),
  };
}

function gather(expr: Expr, inner: (child: Expr) => Powers, context: Context): Powers {
  const raise = (base: Expr, exponent: number): Powers => raised(base, inner(base), exponent, context);
  if (expr.uses === USES_INDEX) return whole(context.formOf(expr));
  switch (expr.kind) {
    case 'product':
      return multiplied(inner(expr.left), inner(expr.right));
    case 'quotient':
      return multiplied(inner(expr.left), raise(expr.right, -1));
    case 'power':
      return raise(expr.base, expr.exponent);
    case 'call': {
      if (expr.name === 'sqrt') return raise(expr.argument, 1 / 2);
      if (expr.name !== 'abs') break;
      const { coefficient, factors } = inner(expr.argument);
      return { coefficient: Math.abs(coefficient), factors: factors.map((factor) => ({ ...factor, signed: false })) };
    }
    case 'sum': {
      const { constant, variables, coefficients, terms, weights } = expr;
      if (expr.uses === 0) return { coefficient: constant, factors: [] };
      if (constant !== 0 || variables.length + terms.length !== 1) break;
      if (isAffine(expr)) return whole(plain({ constant, variables, coefficients: [1] }), coefficients[0]);
      const { coefficient, factors } = inner(terms[0]);
      return { coefficient: coefficient * weights[0], factors };
    }
  }
  return whole(context.formOf(expr));
}

export const powersOf = (root: Expr, context: Context): Powers =>
  walk<Powers>(root, (expr, inner) => gather(expr, inner, context));
