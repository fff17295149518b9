import { InputError, type Span } from '../../model/messages/diagnostic.ts';
import { subscripted } from '../compile/finite-set.ts';
import type { Scope } from '../compile/scope.ts';
import { Stream } from '../compile/stream.ts';
import { COST } from '../limits.ts';
import { fault } from '../messages.ts';
import type { Declaration, Member, Node } from '../syntax/tree.ts';
import { Entity } from './entity.ts';
import { GivenEntries } from './given.ts';
import { Recursion } from './recursion.ts';

/** Missing data is an error only where the model uses it. */
export class MissingData extends InputError {}

/** NaN marks an entry that has no value yet. */
export type Entries<Value> = Record<number, Value | number>;

/** An entity with a value for each entry, which comes from data, from `let`, or from a rule in its declaration. */
export abstract class Table<Value> extends Entity {
  /** The scope of its rule. */
  protected readonly scope: Scope;
  protected rule: (() => Value) | null = null;
  protected given = new GivenEntries<Value>(this.arity);
  private entries: Entries<Value> | null = null;
  private readonly stream: Stream;
  private readonly recursion: Recursion<number>;

  constructor(declaration: Declaration, scope: Scope, finiteFor?: string) {
    super(declaration, scope, finiteFor);
    this.stream = new Stream(this.compilation, this.name);
    this.scope = this.indexing.scope.with({ stream: this.stream });
    this.recursion = new Recursion({
      compute: (position) => this.compute(position),
      key: (position) => position,
      describe: (position) => this.entryName(position),
      budget: this.compilation.budget,
      span: declaration.span,
    });
  }

  /** Takes an entry from a data section. */
  setFromData(tuple: readonly Member[], value: Value, span: Span): void {
    this.refuseIfDefined(span);
    if (!this.given.set(tuple, value, span)) throw fault(`${subscripted(this.name, tuple)} is given twice.`, span);
  }

  /** Takes the `default` of a data section. */
  giveDefault(value: Value, span: Span): void {
    this.refuseIfDefined(span);
    this.rule = () => value;
  }

  /** Puts one value in the place of all data and rules. */
  protected replaceBy(value: Value): void {
    this.given = new GivenEntries(this.arity);
    this.rule = () => value;
  }

  /** Takes an entry from `let`. Its restrictions are checked once all assignments are made. */
  assign(tuple: readonly Member[], value: Value, span: Span): void {
    this.refuseIfDefined(span);
    const position = this.positionOf(tuple, span);
    this.given.set(tuple, value, span);
    if (this.entries) this.entries[position] = value;
  }

  override forget(): void {
    super.forget();
    this.entries = null;
  }

  /** A lower bound on the work of computing its remaining entries. */
  get pendingWork(): number {
    return this.declaration.definition && !this.entries ? this.domain.size * (COST.entry + COST.pass) : 0;
  }

  verify(): void {
    if (this.domain.size > 0 && (this.rule || this.given.size > 0)) this.values();
    else this.given.map((tuple, _value, span) => this.positionOf(tuple, span));
  }

  protected allocate(size: number): Entries<Value> {
    // V8 makes a slow hash table of an array that is created with over 32 million entries.
    const entries: number[] = [];
    while (entries.length < size) entries.push(NaN);
    return entries;
  }

  /** Throws if a value breaks the declaration's restrictions. The indices are set to its entry. */
  protected abstract validate(value: Value, position: number): void;

  /** The place to blame for an entry's value. */
  protected origin(position: number): Span {
    const { definition, fallback, span } = this.declaration;
    return this.given.spanOf(this.domain, position) ?? (definition ?? fallback)?.span ?? span;
  }

  /** NaN when the entry has no value. */
  protected valueAt(position: number): Value | number {
    const entries = this.entries ?? this.values();
    const value = entries[position];
    if (value === value || !this.rule) return value;
    this.recursion.compute(position);
    return entries[position];
  }

  protected reader(subscripts: readonly Node[], span: Span, scope: Scope): () => Value {
    const locate = this.locator(subscripts, span, scope);
    return () => {
      const position = locate();
      const value = this.valueAt(position);
      if (value === value) return value as Value;
      const advice = 'Give it one with := in its declaration, or in a data section.';
      const asIndex =
        this.arity === 0 && /^[stθω]$/.test(this.name)
          ? ` An index is not declared: write {${this.name} in [0, 1]} after the name of the constraint.`
          : '';
      throw new MissingData(`${this.entryName(position)} has no value. ${advice}${asIndex}`, { span });
    };
  }

  private refuseIfDefined(span: Span): void {
    if (!this.declaration.definition) return;
    throw fault(
      `${this.name} is defined in its declaration. To let data or let change it, write default there in place of :=.`,
      span,
    );
  }

  private compute(position: number): void {
    const entries = this.entries!;
    this.indexing.bind(this.domain, position);
    if (entries[position] !== entries[position]) entries[position] = this.rule!();
    this.validate(entries[position] as Value, position);
  }

  private values(): Entries<Value> {
    if (this.entries) return this.entries;
    const { size } = this.domain;
    const { budget } = this.compilation;
    const { span, definition } = this.declaration;
    budget.spend(size * COST.entry + this.given.size * COST.row, span);
    const entries = (this.entries = this.allocate(size));
    this.stream.rewind();
    try {
      const positions = this.given.map((tuple, value, place) => {
        const position = this.positionOf(tuple, place);
        entries[position] = value;
        return position;
      });
      // A default waits until it is needed, unless it is random: its numbers must not depend on the order of use.
      if (this.rule && (definition || this.stream.isUsed))
        budget.repeat(size, span, (position) => this.recursion.compute(position));
      else for (const position of positions) this.recursion.compute(position);
    } catch (error) {
      this.entries = null;
      throw error;
    }
    return entries;
  }
}
