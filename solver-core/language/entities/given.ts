import type { Span } from '../../model/messages/diagnostic.ts';
import { type FiniteSet, ListedSet, tupleAt } from '../compile/finite-set.ts';
import type { Member } from '../syntax/tree.ts';

/** The entries of a table that come from data or `let`, kept by their subscripts because its domain may yet change. */
export class GivenEntries<Value> {
  private readonly tuples: ListedSet;
  private readonly values: Value[] = [];
  private readonly spans: Span[] = [];

  constructor(arity: number) {
    this.tuples = new ListedSet(arity);
  }

  get size(): number {
    return this.tuples.size;
  }

  /** Tells whether the entry was new. */
  set(tuple: readonly Member[], value: Value, span: Span): boolean {
    const isNew = this.tuples.add(tuple);
    const place = isNew ? this.size - 1 : this.tuples.positionOf(tuple, 0);
    this.values[place] = value;
    this.spans[place] = span;
    return isNew;
  }

  spanOf(domain: FiniteSet, position: number): Span | undefined {
    return this.spans[this.tuples.positionOf(tupleAt(domain, position), 0)];
  }

  map<Result>(visit: (tuple: readonly Member[], value: Value, span: Span) => Result): Result[] {
    return this.values.map((value, place) => visit(tupleAt(this.tuples, place), value, this.spans[place]));
  }
}
