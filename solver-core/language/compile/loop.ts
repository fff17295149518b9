import type { Span } from '../../model/messages/diagnostic.ts';
import { fault } from '../messages.ts';
import { isBareName, type Member, type Node } from '../syntax/tree.ts';
import type { FiniteSet } from './finite-set.ts';
import type { FiniteIndex, Scope } from './scope.ts';
import type { FiniteSetTerm } from './term.ts';

/** One finite part of an indexing, such as `i in 1..n` or `(i, j) in ARCS`. */
export interface Loop {
  readonly indices: readonly FiniteIndex[];
  /** Some components are given, like the i of `(i, j) in ARCS` where i is an outer index or a param. */
  readonly isSlice: boolean;
  readonly set: () => FiniteSet;
  readonly run: (visit: () => void) => void;
}

/** The positions of a set's tuples, by one of their components. */
function groupBy(set: FiniteSet, component: number, span: Span, scope: Scope): Map<Member, number[]> {
  const groups = new Map<Member, number[]>();
  scope.compilation.budget.repeat(set.size, span, (position) => {
    const member = set.member(position, component);
    if (!groups.has(member)) groups.set(member, []);
    groups.get(member)!.push(position);
  });
  return groups;
}

/** An outer index, or a scalar param that is declared above. Any other name in a tuple is a new index. */
function hasValue(name: string, scope: Scope): boolean {
  if (scope.index(name)) return true;
  const named = scope.names.get(name);
  return named?.declaration.kind === 'param' && named.arity === 0 && named !== scope.place.owner;
}

export function compileLoop(names: readonly Node[] | null, term: FiniteSetTerm, span: Span, scope: Scope): Loop {
  const { budget } = scope.compilation;
  const indices: FiniteIndex[] = [];
  const free: number[] = [];
  const given: { component: number; member: () => Member }[] = [];
  for (let component = 0; component < (names?.length ?? (term.dimension || 1)); component++) {
    const node = names?.[component];
    if (!node || (isBareName(node) && (names.length === 1 || !hasValue(node.name.text, scope)))) {
      indices.push({ kind: 'finite', name: node?.name.text ?? '', set: term, member: '', isRead: false });
      free.push(component);
    } else given.push({ component, member: scope.data(node, 'A component of an index').member });
  }
  if (indices.length === 0 && given.length === 1) throw fault('Expected the name of an index before “in”.', span);

  const runWhole = (visit: () => void): void => {
    const set = term.value();
    budget.repeat(set.size, span, (position) => {
      for (let k = 0; k < indices.length; k++) indices[k].member = set.member(position, k);
      visit();
    });
  };

  let grouped: { set: FiniteSet; groups: Map<Member, number[]> } | undefined;
  const runSlice = (visit: () => void): void => {
    const set = term.value();
    if (grouped?.set !== set) grouped = { set, groups: groupBy(set, given[0].component, span, scope) };
    const wanted = given.map(({ member }) => member());
    const positions = grouped.groups.get(wanted[0]) ?? [];
    budget.repeat(positions.length, span, (k) => {
      if (given.some(({ component }, g) => set.member(positions[k], component) !== wanted[g])) return;
      indices.forEach((index, f) => (index.member = set.member(positions[k], free[f])));
      visit();
    });
  };

  return { indices, isSlice: given.length > 0, set: term.value, run: given.length > 0 ? runSlice : runWhole };
}
