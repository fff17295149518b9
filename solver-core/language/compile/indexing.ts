// `{i in I, (j, k) in ARCS, t in [0, 1]: condition}` as nested loops over its finite parts, and axes for the rest.
import { constant, index } from '../../model/build.ts';
import type { Span } from '../../model/messages/diagnostic.ts';
import type { Axis } from '../../model/problem.ts';
import { counted } from '../../model/messages/wording.ts';
import { COST, LIMITS } from '../limits.ts';
import { fault, replacing, unsupported } from '../messages.ts';
import { type Indexing, isBareName, type Node } from '../syntax/tree.ts';
import { type FiniteSet, ListedSet, ProductSet } from './finite-set.ts';
import { compileLoop, type Loop } from './loop.ts';
import type { FiniteIndex, IntervalIndex, Scope } from './scope.ts';
import type { BoxTerm } from './term.ts';

export interface CompiledIndexing {
  /** The scope inside it. */
  readonly scope: Scope;
  /** One for each subscript, in order; those that the model leaves unnamed too. */
  readonly indices: readonly (FiniteIndex | IntervalIndex)[];
  readonly intervals: readonly IntervalIndex[];
  /** Sets the finite indices to each of their combinations in turn. */
  readonly forEach: (visit: () => void) => void;
  /** Those combinations. */
  readonly members: () => FiniteSet;
  readonly bind: (members: FiniteSet, position: number) => void;
  /** The box, for the present values of the finite indices. */
  readonly axes: () => Axis[];
  /** Makes the interval indices stand for the axes of that box. */
  readonly openAxes: () => Axis[];
}

export function isSetNode(node: Node, scope: Scope): boolean {
  switch (node.kind) {
    case 'range':
    case 'interval':
    case 'setOperation':
    case 'braces':
      return true;
    case 'iterated':
      return ['setof', 'union', 'inter'].includes(node.operator);
    case 'if':
      return isSetNode(node.whenTrue, scope);
    case 'arithmetic':
      return isSetNode(node.left, scope);
    case 'reference':
      return !scope.index(node.name.text) && scope.compilation.declarations.get(node.name.text)?.kind === 'set';
    default:
      return false;
  }
}

export const isIndexItem = (node: Node, scope: Scope): boolean => node.kind === 'membership' || isSetNode(node, scope);

function refuseOtherItem(item: Node, scope: Scope): void {
  if (item.kind === 'comparison') {
    const [{ relation, span }] = item.relations;
    if (relation === '=')
      throw fault(
        'An index is written i in 1..n.',
        span,
        replacing({ from: item.operands[0].span.to, to: item.operands[1].span.from }, ' in '),
      );
    if (item.operands.length < 3) throw fault('A condition follows a colon, as in {i in 1..n: i != j}.', item.span);
    const [lower, name, upper] = item.operands.map((each) => scope.compilation.source(each.span));
    const meant = /^[i-n]$/.test(name) ? `${name} in ${lower}..${upper}` : `${name} in [${lower}, ${upper}]`;
    throw fault(`An index is written ${meant}.`, item.span, replacing(item.span, meant));
  }
  if (!isIndexItem(item, scope)) scope.set(item);
}

/** `{1, 2, 3}` ranges over itself. */
function itemsOf(node: Indexing, scope: Scope): readonly Node[] {
  const { items } = node;
  const isListed = (item: Node): boolean => item.kind === 'literal' || item.kind === 'tuple' || item.kind === 'sum';
  const isLiteral = items.length > 1 ? items.every(isListed) : items.length === 0 && !node.condition;
  return isLiteral && !items.some((item) => isIndexItem(item, scope)) ? [node] : items;
}

const AXES = Array.from({ length: LIMITS.axes }, (_, axis) => index(axis));

function intervalIndices(names: readonly Node[] | null, box: BoxTerm): IntervalIndex[] {
  return Array.from({ length: box.dimension }, (_, k) => {
    const name = names?.[k];
    if (name && !isBareName(name)) throw fault('Expected the name of an index.', name.span);
    return { kind: 'interval', name: name?.name.text ?? '', expr: AXES[0] };
  });
}

function axesOf(
  boxes: readonly { box: BoxTerm; span: Span }[],
  intervals: readonly IntervalIndex[],
  scope: Scope,
): Axis[] {
  const sides = boxes.flatMap(({ box, span }) => {
    if (box.value().every(({ lo, hi }) => Number.isFinite(hi - lo))) return box.value();
    throw scope.failure('An interval of indices must have finite ends', span);
  });
  return sides.map(({ lo, hi }, k) => ({ name: intervals[k].name || 't', lower: lo, upper: hi }));
}

/** `finiteFor` names the construct, such as "sum", when that cannot range over an interval. */
export function compileIndexing(node: Indexing | null, outer: Scope, finiteFor?: string): CompiledIndexing {
  const indices: (FiniteIndex | IntervalIndex)[] = [];
  const loops: Loop[] = [];
  const boxes: { box: BoxTerm; span: Span }[] = [];
  let scope = outer;
  let isProduct = !node?.condition;
  for (const item of node ? itemsOf(node, outer) : []) {
    refuseOtherItem(item, scope);
    const [left, right] = item.kind === 'membership' ? [item.left, item.right] : [null, item];
    const names = left && (left.kind === 'tuple' ? left.items : [left]);
    const set = scope.set(right);
    if (names && set.dimension > 0 && names.length !== set.dimension) {
      throw fault(
        `The members of this set have ${counted(set.dimension, 'component')}, not ${names.length}. Name each, as in (s, t) in S.`,
        item.span,
      );
    }
    if (set.kind === 'box' && finiteFor) {
      const advice = finiteFor === 'sum' ? 'That would be an integral. For whole numbers write a..b.' : '';
      throw unsupported(`${finiteFor} over an interval`, item.span, advice);
    }
    let own: readonly (FiniteIndex | IntervalIndex)[];
    if (set.kind === 'box') {
      boxes.push({ box: set, span: right.span });
      own = intervalIndices(names, set);
    } else {
      const loop = compileLoop(names, set, item.span, scope);
      const words = new Set(
        scope.compilation
          .source(right.span)
          .normalize('NFKC')
          .split(/[^\p{L}\p{M}\d_₀-₉]+/u),
      );
      isProduct &&= !loop.isSlice && !indices.some(({ name }) => name && words.has(name));
      loops.push(loop);
      own = loop.indices;
    }
    const twice = own.find(
      ({ name }, k) => name && [...indices, ...own.slice(0, k)].some((other) => other.name === name),
    );
    if (twice) throw fault(`The index ${twice.name} is named twice.`, item.span);
    indices.push(...own);
    scope = scope.with({ indices: [...scope.place.indices, ...own] });
    if (scope.place.indices.length > LIMITS.nesting) throw fault('There are too many indices here.', item.span);
  }

  const intervals = indices.filter((each) => each.kind === 'interval');
  const finites = indices.filter((each) => each.kind === 'finite');
  const span = node?.span ?? { from: 0, to: 0 };
  if (intervals.length > LIMITS.axes) throw unsupported(`more than ${LIMITS.axes} interval indices at once`, span);
  const isKept = node?.condition && scope.condition(node.condition, 'The condition of an indexing');
  const { budget } = outer.compilation;
  const whole = (): FiniteSet =>
    loops.length === 1 ? loops[0].set() : new ProductSet(loops.map((loop) => loop.set()));

  const forEach = (visit: () => void): void => {
    if (isProduct && loops.length > 1) budget.expect(whole().size * COST.pass, span);
    if (loops.length === 1 && !isKept) return loops[0].run(visit);
    const innermost = isKept ? (): void => void (isKept() && visit()) : visit;
    loops.reduceRight((inner, loop) => () => loop.run(inner), innermost)();
  };
  const members = (): FiniteSet => {
    if (isProduct) return whole();
    const listed = new ListedSet(finites.length);
    forEach(() => {
      budget.spent += COST.member;
      listed.add(finites.map(({ member }) => member));
    });
    return listed;
  };
  const bind = (set: FiniteSet, position: number): void => {
    for (let k = 0; k < finites.length; k++) if (finites[k].isRead) finites[k].member = set.member(position, k);
  };
  const axes = (): Axis[] => axesOf(boxes, intervals, scope);
  const openAxes = (): Axis[] => {
    const box = axes();
    // An interval that is one point needs no search.
    box.forEach(({ lower, upper }, k) => (intervals[k].expr = lower === upper ? constant(lower) : AXES[k]));
    return (outer.compilation.axes = box);
  };
  return { scope, indices, intervals, forEach, members, bind, axes, openAxes };
}
