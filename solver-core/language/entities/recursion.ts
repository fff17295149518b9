import type { Span } from '../../model/messages/diagnostic.ts';
import { withCommas } from '../../model/messages/wording.ts';
import type { Budget } from '../budget.ts';
import { COST, LIMITS } from '../limits.ts';
import { fault } from '../messages.ts';

/** Thrown past the closures of an entry that needs another. It is no Error, to spare the cost of a stack trace. */
class Postponed {
  constructor(readonly recursion: object) {}
}

interface Rule<Entry> {
  /** Computes an entry and stores it. */
  readonly compute: (entry: Entry) => void;
  readonly key: (entry: Entry) => number | string;
  readonly describe: (entry: Entry) => string;
  readonly budget: Budget;
  readonly span: Span;
}

/**
 * Computes the entries of a definition that may refer to itself. An entry that needs a missing one is abandoned, and
 * tried again after it. So no closure is ever entered twice at once, and a long chain does not deepen the call stack.
 */
export class Recursion<Entry> {
  private isBusy = false;
  private needed: Entry | undefined;

  constructor(private readonly rule: Rule<Entry>) {}

  compute(entry: Entry): void {
    if (this.isBusy) {
      this.needed = entry;
      throw new Postponed(this);
    }
    this.isBusy = true;
    try {
      if (!this.attempt(entry)) this.unroll(entry);
    } finally {
      this.isBusy = false;
    }
  }

  private attempt(entry: Entry): boolean {
    try {
      this.rule.compute(entry);
      return true;
    } catch (signal) {
      if (signal instanceof Postponed && signal.recursion === this) return false;
      throw signal;
    }
  }

  private unroll(first: Entry): void {
    const { key, describe, budget, span } = this.rule;
    const waiting = [first];
    const keys = new Set([key(first)]);
    while (waiting.length > 0) {
      const needed = this.needed!;
      if (keys.has(key(needed))) throw fault(`${describe(needed)} refers to itself: its definition is circular.`, span);
      if (waiting.length >= LIMITS.recursion) {
        throw fault(`This recursion is too deep: the limit is ${withCommas(LIMITS.recursion)} steps.`, span);
      }
      budget.spend(COST.retry, span);
      waiting.push(needed);
      keys.add(key(needed));
      while (waiting.length > 0 && this.attempt(waiting.at(-1)!)) keys.delete(key(waiting.pop()!));
    }
  }
}
