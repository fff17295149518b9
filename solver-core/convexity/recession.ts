import * as build from '../model/build.ts';
import { type Binary, children, type Expr, type Sum, usesVariables } from '../model/expression.ts';
import { FUNCTIONS } from '../model/calculus/functions.ts';
import { type Domain, rangeOf } from '../model/calculus/range.ts';
import { memoized, walk } from '../model/traversal/shared-walk.ts';
import { NONE, SumBuilder } from '../model/sum-builder.ts';
import { isAffineInX } from './classify.ts';
import { CONVEXITY_TOLERANCES } from './tolerances.ts';

/** Stands for an infinite rate, which intervals could not multiply. */
const INFINITE_RATE = 1e200;

/** To within rounding, since no direction in doubles runs exactly along 0.37 x + 0.59 y = 0. */
function hasZeroSlope({ variables, coefficients }: Sum, direction: Float64Array): boolean {
  const terms = variables.map((variable, k) => coefficients[k] * direction[variable]);
  const size = terms.reduce((total, term) => total + Math.abs(term), 0);
  return Math.abs(terms.reduce((total, term) => total + term, 0)) <= CONVEXITY_TOLERANCES.asymptoticCancellation * size;
}

function isMovedBy(root: Expr, direction: Float64Array): boolean {
  return walk<boolean>(root, (expr, isMoved) => {
    if (!usesVariables(expr)) return false;
    if (expr.kind === 'sum' && !hasZeroSlope(expr, direction)) return true;
    return (expr.kind === 'norm' ? build.normEntries(expr) : children(expr)).some(isMoved);
  });
}

const areKnown = (rates: (Expr | null)[]): rates is Expr[] => !rates.includes(null);

/**
 * An expression whose value r at `direction` bounds the rise of `root`: root(x + s direction) <= root(x) + s r for every
 * x and s >= 0. For a convex function it is the recession function. Null where the rules here cannot tell.
 */
export function recession(root: Expr, direction: Float64Array, axes: Domain['axes'] = []): Expr | null {
  const [rise, fall] = [1, -1].map((sign) =>
    memoized((expr: Expr) => byRules(expr, sign) ?? (isMovedBy(expr, direction) ? null : build.constant(0))),
  );
  /** The bound for sign * expr. */
  const rate = (expr: Expr, sign: number): Expr | null =>
    usesVariables(expr) ? (sign > 0 ? rise : fall)(expr) : build.constant(0);

  /** For a function that does not rise unless sign * argument does. */
  function monotone(argument: Expr, sign: number): Expr | null {
    const inner = rate(argument, sign);
    return inner && build.choice(inner, '<=', build.constant(0), build.constant(INFINITE_RATE));
  }

  function multiple({ kind, left, right }: Binary, sign: number): Expr | null {
    const [inner, factor] = kind === 'product' && !usesVariables(left) ? [right, left] : [left, right];
    if (usesVariables(factor)) return null;
    const { lo, hi } = rangeOf(factor, { lower: NONE, upper: NONE, axes });
    const side = isAffineInX(inner) || lo >= 0 ? 1 : hi <= 0 ? -1 : 0;
    const innerRate = side === 0 ? null : rate(inner, side * sign);
    return innerRate && build[kind](innerRate, build.scaled(factor, side));
  }

  function byRules(expr: Expr, sign: number): Expr | null {
    switch (expr.kind) {
      case 'sum': {
        const rates = expr.terms.map((term, k) => rate(term, sign * Math.sign(expr.weights[k])));
        if (!areKnown(rates)) return null;
        const sum = new SumBuilder();
        if (!hasZeroSlope(expr, direction)) sum.add({ ...expr, constant: 0, terms: NONE }, sign);
        return rates.reduce((all, term, k) => all.add(term, Math.abs(expr.weights[k])), sum).finish();
      }
      case 'product':
      case 'quotient':
        return multiple(expr, sign);
      case 'call': {
        const { name, argument } = expr;
        if (name === 'abs') return size([argument], ([slope]) => build.call('abs', slope));
        const { increasing, domain } = FUNCTIONS[name];
        // A function on a half line stays defined only while its argument rises.
        const isMonotone = increasing && domain.hi === Infinity && (sign < 0 || domain.lo === -Infinity);
        return isMonotone ? monotone(argument, sign) : null;
      }
      case 'norm':
        return size(build.normEntries(expr), build.norm);
      case 'max':
      case 'min': {
        const rates = expr.operands.map((operand) => rate(operand, sign));
        return areKnown(rates) ? build.extremum('max', rates) : null;
      }
      case 'choice': {
        if (usesVariables(expr.test)) return null;
        const rates = [rate(expr.whenTrue, sign), rate(expr.whenFalse, sign)];
        return areKnown(rates) ? build.choice(expr.test, expr.relation, rates[0], rates[1]) : null;
      }
      default:
        return null;
    }
  }

  /** The triangle inequality. */
  function size(entries: readonly Expr[], normOf: (slopes: readonly Expr[]) => Expr): Expr | null {
    const slopes = entries.map((entry) => {
      if (isAffineInX(entry)) return rate(entry, 1);
      const both = [rate(entry, 1), rate(entry, -1)];
      return areKnown(both) ? build.extremum('max', both) : null;
    });
    return areKnown(slopes) ? normOf(slopes) : null;
  }

  return rate(root, 1);
}
