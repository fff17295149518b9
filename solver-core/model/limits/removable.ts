// Which zeros of a formula's divisors are removable, and the function that has its limits there.
import { interval, type Interval, point, ZERO } from '../../intervals/interval.ts';
import * as build from '../build.ts';
import { evaluate } from '../calculus/evaluate.ts';
import { children, type Expr } from '../expression.ts';
import type { EnclosedFunction } from '../calculus/functions.ts';
import { walk } from '../traversal/shared-walk.ts';
import { NONE } from '../sum-builder.ts';
import { continuation, LocalSeries } from './continuation.ts';
import { partsOf } from './structure.ts';
import { overlap, zerosOf } from './zeros.ts';
import { withChildren } from '../traversal/transform.ts';
import { MODEL_TOLERANCES } from '../tolerances.ts';

const MAX_PARTS = 300;
/** A series at one zero costs about this many searches for zeros. */
const SERIES_COST = 4;
/** In operations of the formulas that are searched. It allows about a thousand quotients like sin(k*t)/t. */
const MAX_WORK = 30_000;

/** Keeps the reading of a model quick. Once it is spent, singularities stay as they are typed. */
export class CancellationBudget {
  private left = MAX_WORK;

  spend(work: number): boolean {
    this.left -= work;
    return this.left >= 0;
  }
}

export const widened = ({ lo, hi }: Interval): Interval =>
  interval(lo - MODEL_TOLERANCES.singularityMargin * (hi - lo), hi + MODEL_TOLERANCES.singularityMargin * (hi - lo));

/** The expression whose zeros are this node's poles, if any. */
export function divisorOf(expr: Expr): Expr | null {
  if (expr.kind === 'call') return expr.name === 'tan' ? build.call('cos', expr.argument) : null;
  return expr.kind === 'quotient' ? expr.right : expr.kind === 'power' && expr.exponent < 0 ? expr.base : null;
}

export interface Continued {
  readonly function: EnclosedFunction;
  /** The function's argument, given the formula's. */
  readonly argumentOf: (u: Expr) => Expr;
  /** Whether some singularity is left. */
  readonly hasPole: boolean;
}

const isRootOrKink = (expr: Expr): boolean =>
  expr.kind === 'power'
    ? !Number.isInteger(expr.exponent)
    : expr.kind === 'call' && ['sqrt', 'abs'].includes(expr.name);

/** Sums are left nested, so that no constant is rounded. */
const substituted = (formula: Expr, u: Expr): Expr =>
  walk<Expr>(formula, (expr, visit) => {
    if (expr.kind === 'index') return u;
    const parts = children(expr).map(visit);
    const result = expr.kind === 'sum' ? { ...expr, terms: parts } : withChildren(expr, parts);
    const { extension } = expr;
    return extension ? { ...result, extension: { ...extension, argument: visit(extension.argument) } } : result;
  });

/** At an end of the range, (1 - cos(sqrt(u)))/u and its like have a series in the root of the distance from it. */
function atEnd(formula: Expr, range: Interval, end: number): Omit<Continued, 'hasPole'> | null {
  const side = end === range.lo ? 1 : -1;
  const shifted = substituted(
    formula,
    build.plus(build.constant(end), build.scaled(build.power(build.index(0), 2), side)),
  );
  const local = LocalSeries.at(shifted, ZERO, Math.sqrt(range.hi - range.lo), true);
  const argumentOf = (u: Expr): Expr => build.call('sqrt', build.scaled(build.minus(u, build.constant(end)), side));
  return local && { function: continuation(shifted, [local]), argumentOf };
}

/** Null if no singularity in or near the range of the formula's argument is shown to be removable. */
export function continued(formula: Expr, range: Interval, budget: CancellationBudget): Continued | null {
  const parts = partsOf(formula);
  if (parts.length > MAX_PARTS || !budget.spend(parts.length)) return null;
  const divisors = parts.flatMap((part) => divisorOf(part) ?? []);
  const centres = zerosOf(divisors, widened(range));
  if (!budget.spend(SERIES_COST * parts.length * centres.length)) return null;
  const locals = centres.flatMap((centre) => LocalSeries.at(formula, centre, range.hi - range.lo) ?? []);
  if (locals.length > 0) {
    return { function: continuation(formula, locals), argumentOf: (u) => u, hasPole: locals.length < centres.length };
  }
  if (!parts.some((part) => isRootOrKink(part) || part.kind === 'choice')) return null;
  for (const end of [range.lo, range.hi]) {
    const found = divisors.some((divisor) => evaluate(divisor, NONE, [end]) === 0) && atEnd(formula, range, end);
    if (found) return { ...found, hasPole: centres.some((centre) => !overlap(centre, point(end))) };
  }
  return null;
}
