// The curvature in x of an expression, within the variables' bounds and for every index.
import type { Interval } from '../intervals/interval.ts';
import { asSum } from '../model/build.ts';
import { type Expr, isAffine, type Power, type Sum, usesVariables } from '../model/expression.ts';
import { type Domain, rangeOf } from '../model/calculus/range.ts';
import { NONE, SumBuilder } from '../model/sum-builder.ts';
import { AFFINE, evenPower, type Form, plain, POLYHEDRAL, Ranges, SMOOTH, UNKNOWN } from './form.ts';
import {
  formOfCall,
  formOfChoice,
  formOfExtremum,
  formOfMultiple,
  formOfNorm,
  opaqueOf,
  unknown,
} from './rules/composition.ts';
import { curvatureByLogarithms } from './rules/logarithms.ts';
import { formOfPowers } from './rules/monomial.ts';
import { curvatureBySecondDerivative, onlyVariable } from './rules/one-variable.ts';
import { curvatureOfPerspective } from './rules/perspective.ts';
import { type Context, powersOf } from './rules/powers.ts';
import { rewritten } from './rules/rewrite.ts';
import { asAffineProduct, formOfSum, FormSumBuilder } from './rules/sum.ts';

/** Gives each expression its form, once. */
export class Forms implements Context {
  readonly ranges: Ranges;
  private readonly known = new Map<Expr, Form>();

  constructor(private readonly domain: Domain) {
    this.ranges = new Ranges(domain);
  }

  rangeOf(expr: Expr): Interval {
    return rangeOf(expr, this.domain);
  }

  within(bounds: readonly Interval[]): Forms {
    return new Forms({ axes: this.domain.axes, lower: bounds.map(({ lo }) => lo), upper: bounds.map(({ hi }) => hi) });
  }

  /** The same rules for a constraint with these indices. */
  over(axes: Domain['axes']): Forms {
    return new Forms({ ...this.domain, axes });
  }

  formOf(expr: Expr): Form {
    if (isAffine(expr)) return plain(expr);
    if (!usesVariables(expr)) return opaqueOf(expr, AFFINE, POLYHEDRAL, this);
    let form = this.known.get(expr);
    if (form) return form;
    this.known.set(expr, (form = this.byRules(expr)));
    if (form.curvature === UNKNOWN) this.known.set(expr, (form = this.byOtherMeans(expr) ?? form));
    return form;
  }

  private byRules(expr: Expr): Form {
    switch (expr.kind) {
      case 'sum':
        return formOfSum(expr, this);
      case 'max':
      case 'min':
        return formOfExtremum(expr, this);
      case 'norm':
        return formOfNorm(expr, this);
      case 'choice':
        return formOfChoice(expr, this);
      case 'power':
        if (this.isEvenPowerOfSum(expr)) return evenPower(this.formOf(expr.base), expr.exponent, expr.span);
        break;
      case 'pow':
        return unknown(expr, 'no rule covers a power whose base and exponent both vary.', this);
      case 'atan2':
        return unknown(expr, 'atan2 is neither convex nor concave.', this);
      case 'call':
        if (expr.name !== 'sqrt' && expr.name !== 'abs') return formOfCall(expr, this);
        break;
      case 'product':
      case 'quotient':
        if (asAffineProduct(expr, 1)) return formOfSum(asSum(expr), this);
        if (!usesVariables(expr.right)) return formOfMultiple(expr, expr.right, expr.left, this);
        if (expr.kind === 'product' && !usesVariables(expr.left))
          return formOfMultiple(expr, expr.left, expr.right, this);
    }
    return formOfPowers(powersOf(expr, this), this.ranges, expr.span);
  }

  /** A short cut for the commonest powers, which have no factors to gather. */
  private isEvenPowerOfSum({ base, exponent }: Power): boolean {
    if (base.kind !== 'sum' || exponent < 0 || exponent % 2 !== 0) return false;
    return isAffine(base) || (base.terms.length > 1 && this.ranges.hasConvexSize(this.formOf(base)));
  }

  private byOtherMeans(expr: Expr): Form | null {
    const other = rewritten(expr);
    const form = other && this.formOf(other);
    if (form && form.curvature !== UNKNOWN) return form;
    const curvature =
      curvatureByLogarithms(expr, this) ||
      curvatureOfPerspective(expr, this) ||
      curvatureBySecondDerivative(expr, this);
    if (curvature !== UNKNOWN) return opaqueOf(expr, curvature, SMOOTH, this);
    return expr.kind === 'sum' ? this.bySeparateVariables(expr) : null;
  }

  /** Judges together the terms that share their one variable, as x^4 and -x^2 do. */
  private bySeparateVariables(sum: Sum): Form | null {
    const groups = new Map<number, SumBuilder>();
    const rest = new SumBuilder().add({ ...sum, terms: NONE });
    sum.terms.forEach((term, k) => {
      const only = onlyVariable(term);
      if (only >= 0 && !groups.has(only)) groups.set(only, new SumBuilder());
      (groups.get(only) ?? rest).add(term, sum.weights[k]);
    });
    if (groups.size === 0 || (groups.size === 1 && rest.isAffine && onlyVariable(sum) >= 0)) return null;
    const all = new FormSumBuilder();
    for (const part of [rest, ...groups.values()]) {
      const expr = part.finishSum();
      const form = part === rest ? formOfSum(expr, this) : this.formOf(expr);
      if (form.curvature === UNKNOWN) return null;
      all.add(form, 1);
    }
    const form = all.finish();
    return form.curvature === UNKNOWN ? null : form;
  }
}
