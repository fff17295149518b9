// Hands the lists and tables of a data section to the entities that they name.
import type { InputError, Span } from '../../model/messages/diagnostic.ts';
import { counted, quoted } from '../../model/messages/wording.ts';
import { ListedSet } from '../compile/finite-set.ts';
import { AlreadyReported } from '../compile/names.ts';
import type { Scope } from '../compile/scope.ts';
import { fault, nearest, replacing } from '../messages.ts';
import type { DataItem, DataStatement, Member } from '../syntax/tree.ts';
import { DataReader } from './data-reader.ts';
import { constraintNamed, noteDualStart } from './dual-start.ts';
import { NamedSet } from './named-set.ts';
import { Param } from './param.ts';
import { Variable } from './variable.ts';

/** Spelt as the model's names are, where `c₁` is `c1`. */
const nameOf = ({ value }: DataItem): string => String(value).normalize('NFKC');

/** What is declared after `solve` is no part of the problem, and neither is its data. */
const isLeftOut = (item: DataItem, scope: Scope): boolean => scope.compilation.afterSolve.has(nameOf(item));

function entityNamed(item: DataItem, scope: Scope): NamedSet | Param | Variable {
  const name = nameOf(item);
  if (scope.compilation.broken.has(name)) throw new AlreadyReported();
  const entity = scope.names.get(name);
  if (entity instanceof NamedSet || entity instanceof Param || entity instanceof Variable) return entity;
  if (entity) throw fault(`${name} is defined by a formula, so it takes no data.`, item);
  const meant = nearest(name, scope.names.keys());
  const message = `The data gives ${quoted(name)}, which the model does not declare.`;
  throw meant ? fault(`${message} Did you mean ${meant}?`, item, replacing(item, meant)) : fault(message, item);
}

function setNamed(item: DataItem, scope: Scope): NamedSet {
  const entity = entityNamed(item, scope);
  if (entity instanceof NamedSet && entity.kind === 'finite') return entity;
  throw fault(`${entity.name} is not a finite set.`, item);
}

function tableNamed(item: DataItem, scope: Scope): Param | Variable {
  const entity = entityNamed(item, scope);
  if (entity instanceof NamedSet) throw fault(`${entity.name} is a set, so its data starts with “set”.`, item);
  return entity;
}

const twice = (tuple: readonly Member[], set: NamedSet, span: Span): InputError =>
  fault(`${quoted(tuple.join(', '))} is in ${set.name} twice.`, span);

function valueFor(table: Param | Variable, item: DataItem): Member {
  if (typeof item.value === 'number' || table.declaration.flags.has('symbolic')) return item.value;
  throw fault(
    `Expected a number for ${table.name}, but found ${quoted(item.value)}. Is a value missing before it?`,
    item,
  );
}

function setFromData(table: Param | Variable, tuple: readonly Member[], item: DataItem): void {
  if (!item.isMark) table.setFromData(tuple, valueFor(table, item), item);
}

function readSet(reader: DataReader, span: Span, scope: Scope): void {
  const name = reader.value('the name of a set');
  if (isLeftOut(name, scope)) return;
  const set = setNamed(name, scope);
  const subscripts = reader.accept('[') ? reader.valuesUntil(']').map(({ value }) => value) : [];
  if (subscripts.length !== set.arity) throw fault(`${set.name} takes ${counted(set.arity, 'subscript')}.`, name);
  const members = new ListedSet(set.dimension);
  reader.readEntries(set.dimension, 0, (tuple, [cell], place) => {
    if (cell && cell.value !== '+' && cell.value !== '-') throw fault('The table of a set holds only + and -.', cell);
    if (cell?.value !== '-' && !members.add(tuple)) throw twice(tuple, set, place);
  });
  set.setFromData(subscripts, members, span);
}

/** A list such as `1 0,5  2 0,7` can be read, but as other pairs than were meant. */
const DECIMAL_COMMA = /^[^:]*:=\s*\S+[ \t]+-?\d+,\d+[\s;]/;

function readOneTable(reader: DataReader, span: Span, scope: Scope): void {
  const name = reader.value('the name of a param');
  if (isLeftOut(name, scope)) return;
  const table = tableNamed(name, scope);
  const fallback = reader.readDefault();
  if (fallback) table.giveDefault(valueFor(table, fallback), fallback);
  if (table.arity === 1 && DECIMAL_COMMA.test(scope.compilation.source(span)))
    scope.compilation.warn('A comma separates two items here. Write decimals with a point.', span);
  reader.readEntries(table.arity, 1, (tuple, [item]) => setFromData(table, tuple, item));
}

/** `param: a b := …`, or `param: SET: a b := …`, whose row labels also become the members of SET. */
function readColumns(reader: DataReader, fallback: DataItem | null, span: Span, scope: Scope): void {
  let names = reader.values();
  const setName = names.length === 1 && reader.accept(':') ? names[0] : null;
  const set = setName && !isLeftOut(setName, scope) ? setNamed(setName, scope) : null;
  if (setName) names = reader.values();
  if (names.length === 0) reader.value('the name of a param');
  const tables = names.map((name) => (isLeftOut(name, scope) ? null : tableNamed(name, scope)));
  const dimension = set ? set.dimension : tables.find((table) => table)?.arity;
  if (dimension === undefined) return;
  const odd = tables.findIndex((table) => table && table.arity !== dimension);
  if (odd >= 0) throw fault(`Every column of this table must take ${counted(dimension, 'subscript')}.`, names[odd]);
  if (fallback) for (const table of tables) table?.giveDefault(valueFor(table, fallback), fallback);
  const members = new ListedSet(dimension);
  reader.readEntries(dimension, tables.length, (tuple, items, place) => {
    if (set && !members.add(tuple)) throw twice(tuple, set, place);
    tables.forEach((table, k) => table && setFromData(table, tuple, items[k]));
  });
  set?.setFromData([], members, span);
}

export function applyData(statement: DataStatement, scope: Scope): void {
  const { keyword, span } = statement;
  const reader = new DataReader(statement, scope.compilation.source(span));
  if (keyword === 'set') return readSet(reader, span, scope);
  const [first] = statement.items;
  if (first && constraintNamed(String(first.value), scope)) return noteDualStart(span, scope);
  const fallback = reader.readDefault();
  if (reader.accept(':')) readColumns(reader, fallback, span, scope);
  else readOneTable(reader, span, scope);
}
