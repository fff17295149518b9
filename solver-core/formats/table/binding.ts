// Fits a model's sets to a table: they take its subscripts as their members, or its size.
import type { Token } from '../../language/lexer.ts';
import { InputError } from '../../model/messages/diagnostic.ts';
import { counted } from '../../model/messages/wording.ts';
import type { Edit } from '../outline.ts';
import type { Axis, Declarations, Parameter } from './declarations.ts';
import { isRun } from './keys.ts';
import { holdsMembers } from './mapping.ts';

/** What a table has along one axis. */
export interface Labels {
  /** For messages. */
  readonly title: string;
  readonly count: number;
  /** Null where only the order tells the entries apart. */
  readonly keys: readonly string[] | null;
  /** A program numbered them, from 0 or from 1. */
  readonly isCount: boolean;
  /** A list repeats its keys, and need not have them all. */
  readonly isList: boolean;
}

const numbers = (start: number, count: number): string[] => Array.from({ length: count }, (_, k) => String(start + k));
const distinct = (keys: readonly string[]): string[] => [...new Set(keys)];
const least = (values: readonly number[]): number => values.reduce((a, b) => Math.min(a, b));
const greatest = (values: readonly number[]): number => values.reduce((a, b) => Math.max(a, b));

export class Binding {
  /** Changes to the declarations, by where they begin, and statements for the data section, by the name they set. */
  readonly edits = new Map<number, Edit>();
  readonly data = new Map<string, string>();
  /** What each set has been given so far, since several subscripts may run over one. */
  private readonly seen = new Map<string, string[]>();
  private readonly ends = new Map<string, number>();

  constructor(
    private readonly model: Declarations,
    private readonly filled: readonly string[],
    private readonly warn: (message: string) => void,
  ) {}

  /** The subscripts of each entry, for each axis. The sets are changed to hold them, where their form allows. */
  bind(parameter: Parameter, labels: readonly Labels[]): string[][] {
    const formula = this.model.formulaSpan(parameter.name);
    if (formula) this.edits.set(formula.from, { ...formula, insert: '' });
    return parameter.axes.map((axis, k) => {
      const peers = labels.filter((_, other) => parameter.axes[other].id === axis.id);
      if (!labels[k].isList && peers.some(({ count }) => count !== labels[k].count) && !parameter.hasDefault) {
        const [rows, columns] = [counted(labels[0].count, 'row'), counted(labels[1].count, 'column')];
        throw new InputError(`${parameter.name} is square, but the table has ${rows} and ${columns} of numbers.`);
      }
      const all = peers.flatMap(({ keys }) => keys ?? []);
      const isSparse = parameter.hasDefault || axis.isSuperset === true;
      return axis.range
        ? this.inRange(axis, axis.range, labels[k], all, isSparse)
        : this.inSet(axis, labels[k], isSparse);
    });
  }

  /** A set of tuples takes those of the table, unless it has its own and the table may give only some. */
  bindSubsets({ subsets, hasDefault }: Parameter, tuples: readonly (readonly string[])[]): void {
    for (const { name, from, to } of subsets) {
      if (this.isSettled(name) || (hasDefault && this.model.givenWith(name).length > 0)) continue;
      const members = tuples.map((tuple) => (to - from > 1 ? `(${tuple.slice(from, to).join(', ')})` : tuple[from]));
      this.data.set(name, `set ${name} := ${distinct(members).join(' ')};`);
    }
  }

  /** Whether a set gets its members in a table of other parameters, which stays. */
  private isSettled(set: string): boolean {
    const given = this.model.givenWith(set);
    return given.length > 1 && !given.some((name) => this.filled.includes(name));
  }

  private remember({ id }: Axis, keys: readonly string[]): string[] {
    const all = distinct([...(this.seen.get(id) ?? []), ...keys]);
    this.seen.set(id, all);
    return all;
  }

  private inRange(
    axis: Axis,
    range: NonNullable<Axis['range']>,
    labels: Labels,
    all: readonly string[],
    isSparse: boolean,
  ): string[] {
    const { start, end, last } = range;
    const { keys, count, isList, isCount, title } = labels;
    const values = all.map(Number);
    const isWhole = keys !== null && values.every(Number.isInteger);
    const base = isWhole ? [start, 0, 1].find((first) => isRun(values, first)) : undefined;
    const isInside = isWhole && least(values) >= start && (isList || (isSparse && greatest(values) <= (end ?? NaN)));
    const shown = axis.id.replaceAll(' ', '');
    let subscripts = numbers(start, count);
    if (keys && (isInside || base !== undefined)) {
      const shift = isInside ? 0 : start - (base ?? start);
      if (shift !== 0 && !isCount) this.warn(`${title} counts from ${base}, and is moved to fit ${shown}.`);
      subscripts = keys.map((key) => String(Number(key) + shift));
    } else if (keys) {
      if (isList && isWhole) throw new InputError(`${title} has subscripts below the start of ${shown}.`);
      const places = new Map(this.remember(axis, keys).map((key, k) => [key, String(start + k)]));
      // The rows and the columns of a square matrix may have different names, or the same in another order.
      const isShared = places.size === count && distinct(keys).length === count;
      if (isList || isShared) subscripts = keys.map((key) => places.get(key)!);
      this.warn(`${title} is not kept: its entries are numbered ${shown} in their order.`);
    }
    const top = Math.max(greatest(subscripts.map(Number)), this.ends.get(axis.id) ?? start);
    this.ends.set(axis.id, top);
    const keepsSize =
      isSparse && isInside && end !== null && top <= end && (isList || base !== start || axis.isSuperset);
    if (last) this.setEnd(last, keepsSize ? end : top, end);
    return subscripts;
  }

  private inSet(axis: Axis, { keys, count, isCount, isList, title }: Labels, isSparse: boolean): string[] {
    const { set, members } = axis;
    const isKnown = keys !== null && holdsMembers(keys, axis);
    const isPosition = keys !== null && isCount && !isKnown && isRun(keys.map(Number), 0);
    const known = members ?? this.seen.get(axis.id);
    const inOrder = known?.length === count ? known : numbers(1, count);
    const subscripts = keys && !isPosition ? [...keys] : (keys?.map((key) => inOrder[Number(key)]) ?? [...inOrder]);
    if (!set || this.isSettled(set)) return subscripts;
    const all = this.remember(axis, subscripts);
    const isNew = this.filled.every((name) => this.model.givenWith(name).length === 0);
    const isEnough = all.length === members?.length || axis.isSuperset || (isSparse && (isNew || isList));
    if (holdsMembers(all, axis) && isEnough) return subscripts;
    if (members && isNew) this.warn(`The table replaces the members that the model gives ${set}.`);
    const isNumeric = all.every((key) => Number.isFinite(Number(key)));
    const sorted = isNumeric ? all.toSorted((a, b) => Number(a) - Number(b)) : all;
    if (axis.isOrdered && sorted.some((key, k) => key !== all[k]))
      this.warn(`${title} is sorted to give the order of ${set}.`);
    this.data.set(set, `set ${set} := ${sorted.join(' ')};`);
    return subscripts;
  }

  private setEnd(token: Token, value: number, old: number | null): void {
    const { from, to, kind, text } = token;
    if (kind === 'number') {
      if (value !== old) this.warn(`The table moves the end of a range from ${old} to ${value}.`);
      return void this.edits.set(from, { from, to, insert: String(value) });
    }
    const formula = this.model.formulaOf(text);
    if (formula.length === 1 && formula[0].kind === 'number') this.setEnd(formula[0], value, old);
    else if (formula.length === 0 && this.model.kindOf(text)) this.data.set(text, `param ${text} := ${value};`);
  }
}
