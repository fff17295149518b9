// A columnwise model or a network as it would be written by rows, with a sum in place of each placeholder.
import type { Span } from '../../model/messages/diagnostic.ts';
import { PLACEHOLDER } from '../syntax/columns.ts';
import {
  type ColumnPhrase,
  type ConstraintStatement,
  type Declaration,
  type Indexing,
  isBareName,
  isDeclaration,
  type Node,
  type NodeOf,
  type ObjectiveStatement,
  type Statement,
} from '../syntax/tree.ts';

type Row = ConstraintStatement | ObjectiveStatement;
type Item = NodeOf<'membership'>;
type Signed = readonly [sign: 1 | -1, term: Node];

/** Nothing that is made here is ever pointed at. */
const span: Span = { from: 0, to: 0 };
const LETTERS = [...'ijklmnpqrs'];

function reference(text: string, subscripts: readonly Node[] = []): Node {
  return { kind: 'reference', name: { text, span }, subscripts, span };
}

const componentsOf = ({ left }: Item): readonly Node[] => (left.kind === 'tuple' ? left.items : [left]);
const bareName = (node: Node): string => (isBareName(node) ? node.name.text : '');
const shapeOf = (node: Node): string => JSON.stringify(node, (key, value: unknown) => (key === 'span' ? 0 : value));

/** A copy of a tree, in which `replace` may exchange any node, from the leaves up. */
function rewritten<Tree>(tree: Tree, replace: (node: Node) => Node): Tree {
  if (Array.isArray(tree)) return tree.map((each: unknown) => rewritten(each, replace)) as Tree;
  if (typeof tree !== 'object' || tree === null || !('kind' in tree)) return tree;
  const copy = Object.fromEntries(Object.entries(tree).map(([key, part]) => [key, rewritten(part, replace)]));
  return replace(copy as unknown as Node) as Tree;
}

function namesIn(tree: unknown): Set<string> {
  const names = new Set<string>();
  rewritten(tree, (node) => (node.kind === 'reference' && names.add(node.name.text), node));
  return names;
}

function freshIndex(taken: Set<string>): Node {
  const name = LETTERS.find((letter) => !taken.has(letter)) ?? `i${taken.size}`;
  taken.add(name);
  return reference(name);
}

/** The parts of an indexing, each with an index. The first that lacks one gets enough to make `count` in all. */
function namedItems(indexing: Indexing | null, taken: Set<string>, count = 0): Item[] {
  const isListed = indexing?.items.some(({ kind }) => kind === 'literal' || kind === 'tuple');
  const items = isListed ? [indexing!] : (indexing?.items ?? []);
  let spare = items.reduce((rest, item) => rest - (item.kind === 'membership' ? componentsOf(item).length : 1), count);
  return items.map((right) => {
    if (right.kind === 'membership') return right;
    const names = Array.from({ length: 1 + Math.max(spare, 0) }, () => freshIndex(taken));
    spare = 0;
    const left: Node = names.length > 1 ? { kind: 'tuple', items: names, span } : names[0];
    return { kind: 'membership', operator: 'in', left, right, span };
  });
}

/** The indices that some items bring in: not those that slice, and none twice. */
function indicesOf(items: readonly Item[], declared: ReadonlySet<string>): string[] {
  const names = items.flatMap((item) =>
    componentsOf(item)
      .map(bareName)
      .filter((name) => name && !(item.left.kind === 'tuple' && declared.has(name))),
  );
  return [...new Set(names)];
}

/** What one phrase adds to the row whose indexing is `rowItems`. */
function termOf(variable: Declaration, phrase: ColumnPhrase, rowItems: Item[], declared: ReadonlySet<string>): Node {
  const rowIndices = indicesOf(rowItems, declared);
  const used = namesIn([variable.indexing, phrase.indexing, phrase.row, phrase.value]);
  const taken = new Set([...declared, ...rowIndices, ...used]);
  const own = namedItems(variable.indexing, taken);
  const items = [...own, ...namedItems(phrase.indexing, taken)];
  const indices = indicesOf(items, declared);

  // An index that is a subscript of the row becomes the row's index. Any other subscript gives a condition.
  const renamed = new Map<string, Node>();
  const equations: [Node, Node][] = [];
  rowIndices.forEach((rowIndex, k) => {
    const subscript = phrase.row.subscripts[k] ?? reference(rowIndex);
    const name = bareName(subscript);
    if (indices.includes(name) && !renamed.has(name)) renamed.set(name, reference(rowIndex));
    else equations.push([reference(rowIndex), subscript]);
  });
  const free = new Set(indices.filter((name) => !renamed.has(name)));
  for (const name of free) if (rowIndices.includes(name)) renamed.set(name, freshIndex(taken));
  const rename = <Tree>(tree: Tree): Tree => rewritten(tree, (node) => renamed.get(bareName(node)) ?? node);

  const isSummed = (item: Item): boolean => componentsOf(item).some((node) => free.has(bareName(node)));
  const known = new Set(rowItems.map(shapeOf));
  const conditions = [
    ...rename(items.filter((item) => !isSummed(item))).filter((item) => !known.has(shapeOf(item))),
    ...equations.map(([index, subscript]): Node => {
      return { kind: 'comparison', operands: [index, rename(subscript)], relations: [{ relation: '=', span }], span };
    }),
    ...[variable.indexing, phrase.indexing].flatMap((indexing) => rename(indexing?.condition) ?? []),
  ];
  const condition = conditions.reduce<Node | null>(
    (left, right) => (left ? { kind: 'logic', operator: 'and', left, right, span } : right),
    null,
  );
  const subscripts = indicesOf(own, declared).map((name) => reference(name));
  const right = reference(variable.name.text, rename(subscripts));
  const left = rename(phrase.value);
  const isOne = !left || (left.kind === 'literal' && left.value === 1);
  const body: Node = isOne ? right : { kind: 'arithmetic', operator: '*', left, right, span };
  const indexing: Indexing = { kind: 'braces', items: rename(items.filter(isSummed)), condition, span };
  if (indexing.items.length > 0) return { kind: 'iterated', operator: 'sum', indexing, body, span };
  return condition ? { kind: 'if', condition, whenTrue: body, whenFalse: null, span } : body;
}

function sumOf(parts: readonly Signed[]): Node {
  if (parts.length === 0) return { kind: 'literal', value: 0, span };
  return { kind: 'sum', terms: parts.map(([, term]) => term), signs: parts.map(([sign]) => sign), span };
}

/** Takes the sign out of a product that starts with one, so that it does not follow a plus. */
function signed(sign: 1 | -1, phrase: ColumnPhrase): [1 | -1, ColumnPhrase] {
  const { value } = phrase;
  if (value?.kind !== 'sum' || value.terms.length > 1) return [sign, phrase];
  return [sign === value.signs[0] ? 1 : -1, { ...phrase, value: value.terms[0] }];
}

function writtenOut(row: Row, columns: readonly [Declaration, ColumnPhrase][], declared: ReadonlySet<string>): Row {
  const taken = new Set([...declared, ...namesIn([row.indexing, row.body])]);
  const items = namedItems(row.indexing, taken, columns[0]?.[1].row.subscripts.length);
  const isPlaceholder = (node: Node): boolean => PLACEHOLDER.test(bareName(node)) && !declared.has(bareName(node));
  const sums = new Set<Node>();
  const body = rewritten(row.body, (node) => {
    if (node.kind === 'sum') {
      const merged = (term: Node, k: number): Signed[] =>
        term.kind === 'sum' && sums.has(term)
          ? term.terms.map((inner, j) => [term.signs[j] === node.signs[k] ? 1 : -1, inner])
          : [[node.signs[k], term]];
      return sumOf(node.terms.flatMap(merged));
    }
    if (!isPlaceholder(node)) return node;
    const parts = columns.map(([variable, given]): Signed => {
      const [sign, phrase] = signed((given.keyword === 'from') === (bareName(node) === 'net_out') ? 1 : -1, given);
      return [sign, termOf(variable, phrase, items, declared)];
    });
    const sum = sumOf(parts.sort(([a], [b]) => b - a));
    sums.add(sum);
    return sum;
  });
  return { ...row, body, indexing: row.indexing && { ...row.indexing, items } } as Row;
}

export function byRows(statements: readonly Statement[]): readonly Statement[] {
  const declarations = statements.filter(isDeclaration);
  const declared = new Set(declarations.map(({ name }) => name.text));
  const columns = declarations.flatMap((variable) =>
    (variable.phrases ?? []).map((phrase): [Declaration, ColumnPhrase] => [variable, phrase]),
  );
  if (columns.length === 0) return statements;
  return statements.map((row) => {
    if (row.kind !== 'objective' && row.kind !== 'constraint') return row;
    if (![...namesIn(row.body)].some((name) => PLACEHOLDER.test(name))) return row;
    const own = columns.filter(
      ([, phrase]) =>
        phrase.row.name.text === row.name?.text && (phrase.keyword === 'obj') === (row.kind === 'objective'),
    );
    return writtenOut(row, own, declared);
  });
}
