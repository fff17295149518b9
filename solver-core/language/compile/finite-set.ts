import type { Member } from '../syntax/tree.ts';
import { LANGUAGE_TOLERANCES } from '../tolerances.ts';

/** Tuples of one length, in order. */
export interface FiniteSet {
  readonly dimension: number;
  readonly size: number;
  member(position: number, component: number): Member;
  /** The position of the tuple that starts at `offset`, or -1. */
  positionOf(tuple: readonly Member[], offset: number): number;
}

export function tupleAt(set: FiniteSet, position: number): Member[] {
  const tuple = [];
  for (let component = 0; component < set.dimension; component++) tuple.push(set.member(position, component));
  return tuple;
}

export class RangeSet implements FiniteSet {
  readonly dimension = 1;
  readonly size: number;
  readonly first: number;
  readonly step: number;

  constructor(first: number, last: number, step: number) {
    this.size = Math.max(0, Math.floor((last - first) / step + LANGUAGE_TOLERANCES.rangeStep) + 1);
    this.first = first;
    this.step = step;
  }

  member(position: number): number {
    return this.first + position * this.step;
  }

  positionOf(tuple: readonly Member[], offset: number): number {
    const member = tuple[offset];
    if (typeof member !== 'number') return -1;
    const steps = this.step === 1 ? member - this.first : (member - this.first) / this.step;
    const position = Number.isInteger(steps) ? steps : Math.round(steps);
    return position >= 0 && position < this.size && Math.abs(steps - position) < LANGUAGE_TOLERANCES.rangeStep
      ? position
      : -1;
  }
}

/** Every combination of the factors' members; the last varies fastest. With no factor it holds the empty tuple. */
export class ProductSet implements FiniteSet {
  readonly dimension: number;
  readonly size: number = 1;
  private readonly components: { factor: FiniteSet; component: number; stride: number }[] = [];

  constructor(readonly factors: readonly FiniteSet[]) {
    for (const factor of factors.toReversed()) {
      for (let component = factor.dimension - 1; component >= 0; component--) {
        this.components.unshift({ factor, component, stride: this.size });
      }
      this.size *= factor.size;
    }
    this.dimension = this.components.length;
  }

  member(position: number, place: number): Member {
    const { factor, component, stride } = this.components[place];
    return factor.member(Math.floor(position / stride) % factor.size, component);
  }

  positionOf(tuple: readonly Member[], offset: number): number {
    const { factors } = this;
    let position = 0;
    for (let k = 0; k < factors.length; k++) {
      const factor = factors[k];
      const place = factor.positionOf(tuple, offset);
      if (place < 0) return -1;
      position = position * factor.size + place;
      offset += factor.dimension;
    }
    return position;
  }
}

/** Leads from the components of a tuple, one level each, to its position. */
type Trie = Map<Member, Trie | number>;

export class ListedSet implements FiniteSet {
  size = 0;
  private readonly members: Member[] = [];
  private readonly positions: Trie = new Map();

  constructor(readonly dimension: number) {}

  /** Tells whether the tuple was new. */
  add(tuple: readonly Member[]): boolean {
    let level = this.positions;
    for (let k = 0; k < this.dimension - 1; k++) {
      if (!level.has(tuple[k])) level.set(tuple[k], new Map());
      level = level.get(tuple[k]) as Trie;
    }
    if (level.has(tuple[this.dimension - 1])) return false;
    level.set(tuple[this.dimension - 1], this.size++);
    for (let k = 0; k < this.dimension; k++) this.members.push(tuple[k]);
    return true;
  }

  member(position: number, component: number): Member {
    return this.members[position * this.dimension + component];
  }

  positionOf(tuple: readonly Member[], offset: number): number {
    if (this.dimension === 0) return this.size - 1;
    let found: Trie | number | undefined = this.positions;
    for (let k = 0; k < this.dimension && found !== undefined; k++) found = (found as Trie).get(tuple[offset + k]);
    return typeof found === 'number' ? found : -1;
  }
}

/** A short sketch for messages, as in `1..5` or `{a, b, c, …}`. */
export function describeSet(set: FiniteSet): string {
  if (set instanceof RangeSet && set.size > 1 && set.member(1) - set.member(0) === 1) {
    return `${set.member(0)}..${set.member(set.size - 1)}`;
  }
  const show = (position: number): string =>
    set.dimension === 1 ? String(set.member(position, 0)) : `(${tupleAt(set, position).join(',')})`;
  const shown = Array.from({ length: Math.min(set.size, 5) }, (_, position) => show(position));
  if (set.size > 5) shown.splice(3, 2, '…', show(set.size - 1));
  return `{${shown.join(', ')}}`;
}

/** The ranges of a set that is a grid of consecutive numbers, whose positions need no search. */
export function gridOf(set: FiniteSet): readonly RangeSet[] | null {
  const factors = set instanceof ProductSet ? set.factors : [set];
  return factors.every((factor): factor is RangeSet => factor instanceof RangeSet && factor.step === 1)
    ? factors
    : null;
}

/** As in `x[1]`, `c[0,2]`, `share[gold]` or `r`. A string that could be misread is quoted. */
export function subscripted(name: string, members: readonly Member[]): string {
  const show = (member: Member): Member =>
    typeof member === 'number' || /^(?![-+.\d]+(e[-+]?\d+)?$)[\p{L}\d_.+-]+$/u.test(member)
      ? member
      : `'${member.replaceAll("'", "''")}'`;
  return members.length === 0 ? name : `${name}[${members.map(show).join(',')}]`;
}
