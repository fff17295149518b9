// Finds where the model's own data, the parts of a constraint that depend on the index alone, are undefined or infinite.
import { contains, isBounded, ZERO } from '../intervals/interval.ts';
import { describeIndex } from '../model/messages/describe.ts';
import { InputError } from '../model/messages/diagnostic.ts';
import { evaluate } from '../model/calculus/evaluate.ts';
import { children, type Choice, type Expr, holds, usesIndex, usesVariables } from '../model/expression.ts';
import { FUNCTIONS } from '../model/calculus/functions.ts';
import { axesOf } from '../model/limits/structure.ts';
import type { Axis, Problem, SemiInfiniteConstraint } from '../model/problem.ts';
import { decide, type Domain, rangeOf } from '../model/calculus/range.ts';
import { NONE } from '../model/sum-builder.ts';
import { along, type Box, centre, corners, longestSide, relativeWidth, split, wholeBox } from './box.ts';

/** The branch of an `if` that an expression stands in. */
interface Guard {
  readonly choice: Choice;
  readonly taken: boolean;
}

/** An operation that can fail, seen apart from any factor that depends on x. */
interface Hazard {
  readonly what: string;
  readonly operand: Expr;
  readonly isInDomain: (domain: Domain) => boolean;
  readonly isBounded: (domain: Domain) => boolean;
  readonly valueAt: (t: readonly number[]) => number;
}

const MAX_BOXES = 4000;
/** Deeper parts are checked once, so that a chain of shared definitions does not take exponential time. */
const MAX_AROUND = 6;
const ROUNDING = 1e-12;
const THINNEST = 2 ** -48;
/** A function that reaches this within a sliver that intervals cannot bound has a pole there. */
const POLE_HEIGHT = 1e11;

function hazardOf(expr: Expr): Hazard | null {
  if (expr.kind === 'quotient') {
    const { right } = expr;
    if (usesVariables(right)) return null;
    return {
      what: 'a division',
      operand: right,
      isInDomain: () => true,
      isBounded: (domain) => !contains(rangeOf(right, domain), ZERO),
      valueAt: (t) => 1 / evaluate(right, NONE, t),
    };
  }
  if (usesVariables(expr) || (expr.kind !== 'call' && expr.kind !== 'power' && expr.kind !== 'pow')) return null;
  const [operand] = children(expr);
  const isInDomain = (domain: Domain): boolean => {
    const { extension } = expr;
    if (extension) return contains(extension.function.domain, rangeOf(extension.argument, domain));
    if (expr.kind === 'call') return contains(FUNCTIONS[expr.name].domain, rangeOf(operand, domain));
    return (expr.kind === 'power' && Number.isInteger(expr.exponent)) || rangeOf(operand, domain).lo >= 0;
  };
  return {
    what: expr.kind === 'call' ? expr.name : 'a power',
    operand: expr,
    isInDomain,
    isBounded: (domain) => isBounded(rangeOf(expr, domain)),
    valueAt: (t) => evaluate(expr, NONE, t),
  };
}

/** Whether the value is finite and agrees with the enclosure. The sign of an infinity on the way may be wrong. */
function isEnclosed(expr: Expr, t: readonly number[], domain: Domain): boolean {
  const [value, { lo, hi }] = [evaluate(expr, NONE, t), rangeOf(expr, domain)];
  const slack = ROUNDING * Math.abs(value);
  return Number.isFinite(value) && value >= lo - slack && value <= hi + slack;
}

const domainOf = ({ lower, upper }: Box): Domain => ({
  lower: NONE,
  upper: NONE,
  axes: lower.map((end, axis) => ({ lower: end, upper: upper[axis] })),
});

/**
 * Bisects the boxes that intervals cannot clear. Returns the fault as the end of a sentence. An infinite value does no
 * harm where some of the data `around` it is finite all the same: sin(t)/t at 0, or 1/(1 + exp(800*t)) at 1.
 */
function findFault(
  hazard: Hazard,
  around: readonly Expr[],
  guards: readonly Guard[],
  axes: readonly Axis[],
): { fault?: string; needsAround?: boolean } {
  let needsAround = false;
  const whole = wholeBox(axes);
  const isReached = (t: readonly number[]): boolean =>
    guards.every(({ choice, taken }) => holds(evaluate(choice.test, NONE, t), choice.relation) === taken);
  const pending = [whole];
  for (let count = 0; count < MAX_BOXES && pending.length > 0; count++) {
    const box = pending.pop()!;
    const domain = domainOf(box);
    const outcomes = guards.map(({ choice }) => decide(rangeOf(choice.test, domain), choice.relation));
    if (outcomes.some((outcome, k) => outcome === !guards[k].taken)) continue;
    const isInDomain = hazard.isInDomain(domain);
    if (isInDomain && hazard.isBounded(domain)) continue;

    const points = [...corners(box), centre(box)].filter(isReached);
    const isHarmless = (t: readonly number[]): boolean => around.some((expr) => isEnclosed(expr, t, domain));
    const failed = points.find((t) => !Number.isFinite(hazard.valueAt(t)) && !isHarmless(t));
    if (failed) {
      const fault = Number.isNaN(hazard.valueAt(failed)) ? 'is undefined' : 'has no finite value';
      return { fault: `${fault} at ${describeIndex(axes, failed, 6)}` };
    }
    if (isInDomain && around.some((expr) => isBounded(rangeOf(expr, domain)))) {
      needsAround = true;
      continue;
    }
    const among = guards.reduce((bits, { choice }, k) => bits | (outcomes[k] === null ? axesOf(choice.test) : 0), 0);
    const axis = longestSide(box, whole, among | axesOf(hazard.operand));
    if (relativeWidth(box, whole, axis) > THINNEST) pending.push(...split(box, axis, along(box, axis, 0.5)).reverse());
    else if (!outcomes.includes(null) && points.some((t) => Math.abs(hazard.valueAt(t)) > POLE_HEIGHT)) {
      const at = centre(box).map((value, i) => (Math.abs(value) < 1e-12 * (axes[i].upper - axes[i].lower) ? 0 : value));
      return { fault: `has a pole at ${describeIndex(axes, at, 6)}` };
    }
  }
  return { needsAround };
}

function checkConstraint({ name, axes, body, span }: SemiInfiniteConstraint): void {
  /** Returns whether the expression is sound whatever data is around it. Then its other uses need no check. */
  const check = (expr: Expr, outer: readonly Expr[], guards: readonly Guard[], sound: Set<Expr>): boolean => {
    if (!usesIndex(expr) || sound.has(expr)) return true;
    const around = usesVariables(expr) ? [] : [expr, ...outer];
    let isSound = true;
    if (expr.kind === 'choice') {
      check(expr.test, [], guards, sound);
      // Which branch a test on x takes is not known yet, so a fault there shows as a violation instead.
      if (!usesVariables(expr.test)) {
        check(expr.whenTrue, [], [...guards, { choice: expr, taken: true }], new Set());
        check(expr.whenFalse, [], [...guards, { choice: expr, taken: false }], new Set());
      }
    } else for (const child of children(expr)) isSound = check(child, around, guards, sound) && isSound;
    const hazard = hazardOf(expr);
    if (hazard) {
      const { fault, needsAround } = findFault(hazard, around, guards, axes);
      const advice = 'Shrink the interval, or give the value there with "if".';
      const place = { span: expr.span ?? span };
      if (fault) throw new InputError(`In ${name}, ${hazard.what} ${fault}, inside the index set. ${advice}`, place);
      if (needsAround) isSound = false;
    }
    if (isSound || outer.length === 0 || outer.length > MAX_AROUND) sound.add(expr);
    return isSound;
  };
  check(body, [], [], new Set());
}

/** Throws an `InputError` that names the first function found to fail, and the index where it does. */
export function checkIndexSets(problem: Problem): void {
  problem.semiInfinite.forEach(checkConstraint);
}
