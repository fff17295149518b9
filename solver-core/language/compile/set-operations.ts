// Union, intersection and difference. Adding or removing a few members does not copy the rest, so that
// `let S := S union {i}` and `sum {j in S diff {i}}` cost no more than they look.
import type { Span } from '../../model/messages/diagnostic.ts';
import type { Budget } from '../budget.ts';
import { COST } from '../limits.ts';
import type { Member, SetOperator } from '../syntax/tree.ts';
import { type FiniteSet, ListedSet, tupleAt } from './finite-set.ts';

/** The members that a list had when this was made. The list may grow later. */
class Prefix implements FiniteSet {
  readonly dimension: number;
  readonly size: number;

  constructor(readonly list: ListedSet) {
    this.dimension = list.dimension;
    this.size = list.size;
  }

  member(position: number, component: number): Member {
    return this.list.member(position, component);
  }

  positionOf(tuple: readonly Member[], offset: number): number {
    const position = this.list.positionOf(tuple, offset);
    return position < this.size ? position : -1;
  }
}

/** How many of the first whole numbers below `end` pass a test that fails from some point on. */
function countWhile(end: number, passes: (k: number) => boolean): number {
  let [low, high] = [0, end];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (passes(middle)) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** A set without the members at some positions, which are in ascending order. */
class Remainder implements FiniteSet {
  readonly dimension: number;
  readonly size: number;

  constructor(
    readonly whole: FiniteSet,
    readonly removed: readonly number[],
  ) {
    this.dimension = whole.dimension;
    this.size = whole.size - removed.length;
  }

  member(position: number, component: number): Member {
    const { whole, removed } = this;
    return whole.member(position + countWhile(removed.length, (k) => removed[k] - k <= position), component);
  }

  positionOf(tuple: readonly Member[], offset: number): number {
    const { whole, removed } = this;
    const position = whole.positionOf(tuple, offset);
    const before = countWhile(removed.length, (k) => removed[k] < position);
    return position < 0 || removed[before] === position ? -1 : position - before;
  }
}

/** The most members that a difference removes one by one. */
const MAX_REMOVED = 16;

function without(set: FiniteSet, few: ListedSet, budget: Budget, span: Span): FiniteSet {
  const whole = set instanceof Remainder ? set.whole : set;
  let removed = set instanceof Remainder ? set.removed : [];
  for (let k = 0; k < few.size; k++) {
    budget.spend(COST.member + removed.length, span);
    const position = whole.positionOf(tupleAt(few, k), 0);
    // A range finds a number that is only near a member, and that removes nothing.
    if (position < 0 || few.positionOf(tupleAt(whole, position), 0) < 0) continue;
    const place = countWhile(removed.length, (r) => removed[r] < position);
    if (removed[place] !== position) removed = removed.toSpliced(place, 0, position);
  }
  return new Remainder(whole, removed);
}

/** Adds those members of a set that are, or are not, in another. */
export function addMembers(
  to: ListedSet,
  from: FiniteSet,
  budget: Budget,
  span: Span,
  other?: FiniteSet,
  isIn = true,
): ListedSet {
  budget.spend(from.size * COST.member, span);
  for (let position = 0; position < from.size; position++) {
    const tuple = tupleAt(from, position);
    if (!other || other.positionOf(tuple, 0) >= 0 === isIn) to.add(tuple);
  }
  return to;
}

export function combine(
  operator: Exclude<SetOperator, 'cross'>,
  a: FiniteSet,
  b: FiniteSet,
  dimension: number,
  budget: Budget,
  span: Span,
): FiniteSet {
  if (operator === 'union') {
    const canGrow = a instanceof Prefix && a.size === a.list.size && a.dimension === dimension;
    const list = canGrow ? a.list : addMembers(new ListedSet(dimension), a, budget, span);
    return new Prefix(addMembers(list, b, budget, span));
  }
  if (operator === 'diff' && b instanceof ListedSet && b.size <= MAX_REMOVED && a.size > 0) {
    return without(a, b, budget, span);
  }
  const result = addMembers(new ListedSet(dimension), a, budget, span, b, operator === 'inter');
  return operator === 'symdiff' ? addMembers(result, b, budget, span, a, false) : result;
}
