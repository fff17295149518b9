import {
  add,
  contains,
  type Interval,
  interval,
  isBounded,
  isDefined,
  multiply,
  point,
  scale,
} from '../../intervals/interval.ts';
import { normEntries } from '../../model/build.ts';
import { evaluate } from '../../model/calculus/evaluate.ts';
import { type Choice, type Expr, type Sum, USES_INDEX, usesVariables } from '../../model/expression.ts';
import {
  type ElementaryFunction,
  type FunctionName,
  FUNCTIONS,
  powerFunction,
} from '../../model/calculus/functions.ts';
import { decide, type Domain, rangeOf } from '../../model/calculus/range.ts';
import { walk } from '../../model/traversal/shared-walk.ts';
import { NONE } from '../../model/sum-builder.ts';
import {
  difference,
  type Expansion,
  limits,
  lowerSign,
  monomial,
  positivePart,
  product,
  scaled,
  sum,
  upperSign,
} from './expansion.ts';
import { call, power } from './functions.ts';

/** Just above π. */
const PI_ABOVE = 3.1416;

/** Each variable as a function of s. */
export type AsymptoticPath = (variable: number) => Expansion;

/** For all large s: an expansion, or failing that an unbounded range. Null where it may be undefined. */
export type Asymptote = Expansion | Interval | null;

export const isExpansion = (a: Asymptote): a is Expansion => a !== null && 'terms' in a;
export const rangeFarOut = (a: Expansion | Interval): Interval => (isExpansion(a) ? limits(a) : a);
const fromRange = (range: Interval): Asymptote =>
  isBounded(range) ? monomial(range) : isDefined(range) ? range : null;

/** The rule for expansions where it applies, and otherwise the one for ranges. */
function combine(
  parts: readonly Asymptote[],
  ofExpansions: (parts: readonly Expansion[]) => Expansion | null,
  ofRanges: (ranges: Interval[]) => Interval | null,
): Asymptote {
  if (!parts.every((part) => part !== null)) return null;
  const expansion = parts.every(isExpansion) ? ofExpansions(parts) : null;
  const range = expansion ? null : ofRanges(parts.map(rangeFarOut));
  return expansion ?? (range && fromRange(range));
}

/** Null unless f is defined throughout. It may have a pole at zero or at an end of its domain. */
function image({ domain, singularity, value, range }: ElementaryFunction, a: Interval): Interval | null {
  const isPole = (at: number): boolean =>
    Number.isFinite(at) && a.lo <= at && at <= a.hi && !Number.isFinite(value(at));
  return singularity !== 'poles' && contains(domain, a) && ![0, domain.lo, domain.hi].some(isPole) ? range(a) : null;
}

const callOf = (name: FunctionName, argument: Asymptote): Asymptote =>
  combine(
    [argument],
    ([a]) => call(name, a),
    ([a]) => image(FUNCTIONS[name], a),
  );

const powerOf = (base: Asymptote, exponent: number): Asymptote =>
  combine(
    [base],
    ([a]) => power(a, exponent),
    ([a]) => image(powerFunction(exponent), a),
  );

const productOf = (left: Asymptote, right: Asymptote): Asymptote =>
  combine(
    [left, right],
    ([a, b]) => product(a, b),
    ([a, b]) => multiply(a, b),
  );

/** The expansions are added first, so that they can cancel. */
function sumOf(parts: readonly Asymptote[], cancelled?: number): Asymptote {
  const known = sum(parts.filter(isExpansion), cancelled);
  const others = parts.filter((part) => !isExpansion(part));
  return combine(
    [known, ...others],
    () => known,
    (ranges) => ranges.reduce(add),
  );
}

/** The larger of the two for sign 1, and the smaller for -1. */
function extreme(sign: number, a: Expansion, b: Expansion): Expansion {
  const excess = scaled(difference(b, a), sign);
  return lowerSign(excess) >= 0 ? b : sum([a, scaled(positivePart(excess), sign)]);
}

function branchOf({ relation }: Choice, test: Asymptote): boolean | null {
  if (!isExpansion(test)) return test && decide(test, relation);
  const [lo, hi] = [lowerSign(test), upperSign(test)];
  return decide(interval(Number.isNaN(lo) ? -1 : lo, Number.isNaN(hi) ? 1 : hi), relation);
}

/** Encloses both, for a branch that cannot be decided. */
const either = (first: Asymptote, second: Asymptote): Asymptote =>
  combine(
    [first, second],
    ([a, b]) => sum([a, scaled(difference(b, a), interval(0, 1))]),
    ([a, b]) => interval(Math.min(a.lo, b.lo), Math.max(a.hi, b.hi)),
  );

export interface PathOptions {
  /** The box of indices over which the result holds uniformly. */
  readonly axes?: Domain['axes'];
  /** The relative tolerance within which the terms of the outermost sum cancel. */
  readonly cancelled?: number;
}

/** The asymptotic behaviour of an expression along a path, as s tends to infinity. */
export function alongPath(root: Expr, path: AsymptoticPath, { axes = [], cancelled }: PathOptions = {}): Asymptote {
  const only = axes.every(({ lower, upper }) => lower === upper) ? axes.map(({ lower }) => lower) : null;
  const data = (expr: Expr): Interval =>
    only ? point(evaluate(expr, NONE, only)) : rangeOf(expr, { lower: NONE, upper: NONE, axes });
  const weighted = (part: Asymptote, weight: number): Asymptote =>
    isExpansion(part) ? scaled(part, weight) : part && scale(part, weight);
  const affineParts = ({ constant, variables, coefficients }: Sum): Expansion[] => [
    monomial(constant),
    ...variables.map((variable, k) => scaled(path(variable), coefficients[k])),
  ];

  // Data is checked to be defined before a run, but not under a condition on the variables.
  let isConditional = false;

  return walk<Asymptote>(root, (expr, expand) => {
    if ((expr.uses === USES_INDEX && !isConditional) || expr.kind === 'index') return fromRange(data(expr));
    switch (expr.kind) {
      case 'sum': {
        if (!Number.isFinite(expr.constant)) return point(expr.constant);
        const terms = expr.terms.map((term, k) => weighted(expand(term), expr.weights[k]));
        return sumOf([...affineParts(expr), ...terms], expr === root ? cancelled : undefined);
      }
      case 'product':
        return productOf(expand(expr.left), expand(expr.right));
      case 'quotient':
        return productOf(expand(expr.left), powerOf(expand(expr.right), -1));
      case 'pow':
        return callOf('exp', productOf(expand(expr.right), callOf('log', expand(expr.left))));
      case 'power':
        return powerOf(expand(expr.base), expr.exponent);
      case 'call':
        return callOf(expr.name, expand(expr.argument));
      case 'max':
      case 'min': {
        const [sign, pick] = [expr.kind === 'max' ? 1 : -1, Math[expr.kind]];
        return combine(
          expr.operands.map(expand),
          (parts) => parts.reduce((a, b) => extreme(sign, a, b)),
          (ranges) => ranges.reduce((a, b) => interval(pick(a.lo, b.lo), pick(a.hi, b.hi))),
        );
      }
      case 'norm':
        return powerOf(sumOf(normEntries(expr).map((entry) => powerOf(expand(entry), 2))), 0.5);
      case 'choice': {
        isConditional ||= usesVariables(expr.test);
        const test = expand(expr.test);
        const branch = branchOf(expr, test);
        if (branch !== null) return expand(branch ? expr.whenTrue : expr.whenFalse);
        return test && either(expand(expr.whenTrue), expand(expr.whenFalse));
      }
      case 'atan2':
        return expand(expr.left) && expand(expr.right) && monomial(interval(-PI_ABOVE, PI_ABOVE));
    }
  });
}
