// A SIP whose constraints are divided by their common zeros, and the way back to the constraints as typed.
import { classify } from '../convexity/classify.ts';
import { evaluate } from '../model/calculus/evaluate.ts';
import { type Divided, unitOf, withoutCommonZeros } from '../model/limits/common-zeros.ts';
import { CancellationBudget } from '../model/limits/removable.ts';
import type { Problem } from '../model/problem.ts';
import { NONE } from '../model/sum-builder.ts';
import { shortNumber } from '../model/messages/wording.ts';
import type { Feasibility } from '../search/feasibility.ts';
import type { RunResult } from './result.ts';

export interface DividedProblem {
  /** It has the feasible set and the optimum of the problem as typed. */
  readonly problem: Problem;
  restore(result: RunResult): RunResult;
}

function restore(problem: Problem, parts: readonly (Divided | null)[], result: RunResult): RunResult {
  const divisorAt = (constraint: number | undefined, at: readonly number[]): number => {
    const part = constraint === undefined ? null : parts[constraint];
    return part ? evaluate(part.divisor, NONE, at) : 1;
  };
  const unitsOf = (constraint: number): number =>
    parts[constraint]!.zeros.reduce(
      (all, zero) => all * unitOf(zero, problem.semiInfinite[constraint].axes) ** zero.order,
      1,
    );
  const reachesZero = parts.some((part, k) => {
    const { axes } = problem.semiInfinite[k];
    return part?.zeros.some(({ axis, at }) => at >= axes[axis].lower && at <= axes[axis].upper);
  });
  // No divisor exceeds 1, so a positive bound still holds. At its zero, a constraint's value is 0.
  const asTyped = (found: Feasibility): Feasibility => ({
    ...found,
    violationBound: found.violationBound === null ? null : Math.max(found.violationBound, 0),
    boundsOutsideSlivers: found.boundsOutsideSlivers.map((bound, k) => (parts[k] ? Math.max(bound, 0) : bound)),
    violation: Math.max(
      found.violation * divisorAt(found.worst.constraint, found.worst.at) || 0,
      reachesZero ? 0 : -Infinity,
    ),
  });
  const active = result.active.map((entry) => {
    const divisor = divisorAt(entry.semiInfinite, entry.at) || 1 / unitsOf(entry.semiInfinite!);
    return { ...entry, multiplier: entry.multiplier.map((value) => value / divisor) };
  });
  const atZero = result.active.find(({ semiInfinite, at }) => divisorAt(semiInfinite, at) === 0);
  let { message } = result;
  if (atZero) {
    const { name, axes } = problem.semiInfinite[atZero.semiInfinite!];
    const zero = parts[atZero.semiInfinite!]!.zeros.find(({ axis, at }) => atZero.at[axis] === at);
    const place = zero ? `${axes[zero.axis].name} = ${shortNumber(zero.at, 4)}` : 'a zero';
    message += ` Every term of ${name} vanishes at ${place}, so what is active there is its limit after division by that zero.`;
  }
  return { ...result, message, active, feasibility: result.feasibility && asTyped(result.feasibility) };
}

/** Null if no constraint has a common zero, or if dividing would hide that the problem is convex. */
export function dividedProblem(typed: Problem): DividedProblem | null {
  const budget = new CancellationBudget();
  const parts = typed.semiInfinite.map((constraint) => withoutCommonZeros(constraint, budget));
  if (parts.every((part) => part === null)) return null;
  const semiInfinite = typed.semiInfinite.map((each, k) => ({ ...each, body: parts[k]?.body ?? each.body }));
  const problem = { ...typed, semiInfinite };
  if (classify(typed).convex && !classify(problem).convex) return null;
  return { problem, restore: (result) => restore(typed, parts, result) };
}
