// Decides, from what the model asks for, which columns are subscripts and which parameter each of the others fills.
import { InputError } from '../../model/messages/diagnostic.ts';
import { listed } from '../../model/messages/wording.ts';
import { quoted } from '../messages.ts';
import type { Column } from './column.ts';
import type { Axis, Declarations, Parameter } from './declarations.ts';
import type { Expectation } from './header.ts';
import { folded, isIndexHeading, isOwnHeading, nameIn, nearMiss, withoutUnit } from './headings.ts';
import { isRun, keysIn } from './keys.ts';
import { isAmount, isMissing } from './numbers.ts';
import type { Table } from './read.ts';

export interface Mapping {
  /** The parameter that each column fills, or an empty name. */
  readonly columns: readonly string[];
  /** The columns that hold subscripts. With none, the rows count in their order. */
  readonly keys: readonly number[];
  /** The parameter that the remaining columns of numbers fill together. */
  readonly matrix?: string;
}

const MAX_LISTED_HEADINGS = 8;
const PAIR_HEADINGS =
  /^(from to|von nach|i j|row col(umn)?|(source|origin|src) (target|dest(ination)?|dst)|var1 var2)$/;

const namesOf = (parameters: readonly Parameter[]): string[] => parameters.map(({ name }) => name);
export const withSubscripts = ({ parameters }: Declarations, count: number): Parameter[] =>
  parameters.filter(({ axes }) => axes.length === count);

/** The only candidate, or the only one that lacks data. */
function theOne(candidates: readonly Parameter[]): Parameter | undefined {
  const lacking = candidates.length === 1 ? candidates : candidates.filter(({ lacksData }) => lacksData);
  return lacking.length === 1 ? lacking[0] : undefined;
}

/** A scalar is filled only if it has no value, and is not the size of a set, which the table gives anyway. */
function fillable({ parameters }: Declarations): Parameter[] {
  const sizes = new Set(parameters.flatMap(({ axes }) => axes.map(({ range }) => range?.last?.text)));
  return parameters.filter(({ name, axes, lacksData }) => axes.length > 0 || (lacksData && !sizes.has(name)));
}

export const sizeOf = ({ range, members }: Axis): number | null =>
  range && range.end !== null ? range.end - range.start + 1 : (members?.length ?? null);

export function expectationOf(model: Declarations): Expectation {
  const parameters = new Set(namesOf(fillable(model)).map(folded));
  const matrix = theOne(withSubscripts(model, 2));
  const corners = [...model.names.filter((name) => model.kindOf(name) === 'set'), ...namesOf(matrix ? [matrix] : [])];
  return {
    isParameter: (cell) => parameters.has(folded(cell)),
    // A single letter in the other case is more likely the name of a row.
    isSet: (cell) => (cell.length === 1 ? corners.includes(cell) : nameIn(cell, corners) !== undefined),
    matrix: matrix ? { rows: sizeOf(matrix.axes[0]), isSquare: matrix.axes[0].id === matrix.axes[1].id } : null,
  };
}

export const isNamedAfter = ({ heading }: Column, { names }: Axis): boolean =>
  nameIn(heading, names) !== undefined ||
  names.some((name) => name.length > 2 && `${folded(heading)}s` === folded(name));

export function holdsMembers(keys: readonly string[], { members }: Axis): boolean {
  const known = new Set(members);
  return keys.every((key) => known.has(key));
}

const isDistinct = ({ cells }: Column): boolean => new Set(cells).size === cells.length;
const isWhole = ({ values, unit }: Column): boolean => unit === '' && values.every(Number.isInteger);
const hasNames = ({ cells }: Column): boolean => cells.some((cell) => !isAmount(cell) && !isMissing(cell));

/** The column in which pandas or R counts the rows. */
export const isRowCount = ({ columns }: Table, column: Column): boolean =>
  columns.some(({ heading }) => heading) &&
  columns.slice(0, columns.indexOf(column) + 1).every(({ heading }) => isIndexHeading(heading)) &&
  isWhole(column) &&
  isDistinct(column);

/** The columns that go into a matrix. */
export function matrixColumns(table: Table, { columns, keys }: Mapping): Column[] {
  return table.columns.filter(
    (column, k) =>
      !columns[k] && !keys.includes(k) && !column.isText && column.cells.some(Boolean) && !isRowCount(table, column),
  );
}

/** Whether a heading that names a matrix stands over a list of its entries, and not over one of its columns. */
function isListOf(table: Table, k: number, { axes, isSymbolic, hasDefault, subsets }: Parameter): boolean {
  const { heading, isText } = table.columns[k];
  const before = table.columns[k - 1]?.heading ?? '';
  const isLettered = heading.length === 1 && before.length === 1 && heading.charCodeAt(0) === before.charCodeAt(0) + 1;
  const keys = table.columns.filter(
    (column, other) =>
      other !== k &&
      column.heading !== '' &&
      (column.isText || (other < k && isWhole(column)) || axes.some((axis) => isNamedAfter(column, axis))),
  );
  // A list of all entries repeats its first subscript, which the rows of a matrix do not.
  const isStubbed = keys.length > 1 && keys[0].isText && isDistinct(keys[0]) && table.lines.length > 1;
  const isMatrix =
    isStubbed && !hasDefault && subsets.length === 0 && !keys[1].isText && !isNamedAfter(keys[1], axes[1]);
  return !isLettered && !isMatrix && (isSymbolic || !isText) && keys.length >= axes.length;
}

/** The parameter that each heading names. Of two headings for one parameter, the exact one has it. */
function matchColumns(model: Declarations, table: Table): string[] {
  const { columns } = table;
  const names = namesOf(fillable(model));
  const exact = new Set(columns.map(({ heading }) => withoutUnit(heading)));
  const matches = columns.map(({ heading }) => nameIn(heading, names) ?? '');
  const hasOthers = (k: number): boolean => matches.some((name, other) => name && other !== k);
  return columns.map((column, k) => {
    const parameter = model.parameter(matches[k]);
    if (!parameter || (withoutUnit(column.heading) !== parameter.name && exact.has(parameter.name))) return '';
    const { axes, isSymbolic } = parameter;
    if (axes.length === 0) return new Set(column.cells).size === 1 ? parameter.name : '';
    if (axes.length > 1) return isListOf(table, k, parameter) ? parameter.name : '';
    return k === 0 && column.isText && !isSymbolic && hasOthers(k) ? '' : parameter.name;
  });
}

/** Whether whole numbers can be the subscripts of a range, rather than a measurement beside them. */
function fitsRange(column: Column, { start, end }: NonNullable<Axis['range']>, isSparse: boolean): boolean {
  if (!isWhole(column) || !isDistinct(column)) return false;
  if (isRun(column.values, start)) return true;
  if (isIndexHeading(column.heading) && (isRun(column.values, 0) || isRun(column.values, 1))) return true;
  return isSparse && column.values.every((value) => value >= start && value <= (end ?? -Infinity));
}

/** Whether the first column of a matrix names its rows, as it does in `origin,1,2` or under the matrix's own name. */
function isStub({ columns }: Table, column: Column, { name, axes }: Parameter): boolean {
  const others = columns.slice(columns.indexOf(column) + 1).filter(({ isText }) => !isText);
  if (column.isText || (column.unit !== '' && others.every(({ unit }) => unit === ''))) return true;
  if (column.heading === '' || isAmount(column.heading)) return false;
  const isOwnName = withoutUnit(column.heading) === name && name.length > 1;
  const isNamed = isWhole(column) && (isOwnName || isNamedAfter(column, axes[1]));
  return isNamed || (others.length > 0 && others.every(({ heading }) => isAmount(heading)));
}

/** The column, if any, that gives one subscript to each row. The best evidence is tried first. */
function rowKey(model: Declarations, table: Table, names: readonly string[], parameter: Parameter): number[] {
  const [axis] = parameter.axes;
  const isMatrix = parameter.axes.length > 1;
  const free = table.columns.filter((column, k) => !names[k] && column.cells.some(Boolean));
  const counts = table.columns.filter((column) => isRowCount(table, column));
  const leading = table.columns[counts.length];
  const fits = (column: Column): boolean => !axis.range || fitsRange(column, axis.range, parameter.hasDefault);
  const isKnown = (column: Column): boolean =>
    column.isText
      ? holdsMembers(keysIn(column), axis) || keysIn(column).some((key) => model.literals.has(key))
      : column === leading && !isMatrix && holdsMembers(keysIn(column), axis);
  const isLabel = (column: Column): boolean =>
    isMatrix ? isStub(table, column, parameter) : hasNames(column) && !axis.range;
  const hidesPosition = ({ values }: Column): boolean =>
    !axis.range && [...model.subscripts].some((k) => k >= 1 && k <= values.length && !values.includes(k));
  const isNumbering = (column: Column): boolean =>
    !isMatrix &&
    isWhole(column) &&
    isDistinct(column) &&
    fits(column) &&
    !meantFor(model, column, names) &&
    !hidesPosition(column);
  // An `id` of the user's own says more than the count that a program put before it.
  const [own, automatic] = [true, false].map((has) => counts.filter(({ heading }) => isOwnHeading(heading) === has));
  const tests: ((column: Column) => boolean)[] = [
    (column) =>
      isNamedAfter(column, axis) &&
      (isMatrix || fits(column)) &&
      !(isMatrix && column.fault === null && !isWhole(column)),
    (column) => !axis.range && isDistinct(column) && isKnown(column),
    (column) => own.includes(column) && fits(column),
    (column) => column === leading && isLabel(column) && (counts.length === 0 || isDistinct(column)),
    (column) => column === leading && own.length === 0 && isNumbering(column),
    (column) => automatic.includes(column) && fits(column),
  ];
  const key = tests.map((test) => free.find(test)).find(Boolean);
  return key ? [table.columns.indexOf(key)] : [];
}

/** The columns that give each row of a list its subscripts: those named after the sets, and then the first ones. */
function listKeys(table: Table, names: readonly string[], { axes }: Parameter): number[] {
  const free = table.columns.filter((_, k) => !names[k]);
  const rank = (column: Column): number =>
    axes.some((axis) => isNamedAfter(column, axis))
      ? 0
      : isRowCount(table, column)
        ? 3
        : isWhole(column) || column.isText
          ? 1
          : 2;
  const keys = free.toSorted((a, b) => rank(a) - rank(b)).slice(0, axes.length);
  return keys.map((column) => table.columns.indexOf(column)).sort((a, b) => a - b);
}

/** The column of values, if the table is a list of two subscripts and a value under another name. */
function listedValue(table: Table, { axes }: Parameter): number {
  const last = table.columns.findLastIndex(({ isText, values }) => !isText && values.some(Number.isFinite));
  const columns = table.columns.filter((column, k) => k <= last && (k > 0 || last === 2 || !isRowCount(table, column)));
  if (columns.length !== 3 || columns[2].isText) return -1;
  const pair = columns.slice(0, 2);
  const isList =
    pair.every(({ isText }) => isText) ||
    axes.every((axis) => pair.some((column) => isNamedAfter(column, axis))) ||
    PAIR_HEADINGS.test(pair.map(({ heading }) => folded(heading)).join(' ')) ||
    (pair[0].isText && !isDistinct(pair[0]) && isWhole(pair[1]) && !axes[0].range);
  return isList ? table.columns.indexOf(columns[2]) : -1;
}

/** The subscripts for columns that have their parameters. */
export function keysFor(model: Declarations, table: Table, columns: readonly string[]): number[] {
  const filled = columns.flatMap((name) => model.parameter(name) ?? []);
  const [widest] = filled.sort((a, b) => b.axes.length - a.axes.length);
  if (!widest) return table.columns[0].isText ? [0] : [];
  if (widest.axes.length === 0) return [];
  return widest.axes.length === 1 ? rowKey(model, table, columns, widest) : listKeys(table, columns, widest);
}

/** Null if nothing says which parameter the table is for. */
export function findMapping(model: Declarations, table: Table): Mapping | null {
  const columns = matchColumns(model, table);
  const matrix = theOne(withSubscripts(model, 2));
  const asColumns = (names: readonly string[]): Mapping => ({ columns: names, keys: keysFor(model, table, names) });
  const asMatrix = (parameter: Parameter): Mapping => ({
    columns,
    keys: rowKey(model, table, columns, parameter),
    matrix: parameter.name,
  });
  const filled = columns.flatMap((name) => model.parameter(name) ?? []);
  if (filled.length > 0) {
    const takesRest =
      matrix?.lacksData && filled.every(({ axes }) => axes.length === 1 && axes[0].id === matrix.axes[0].id);
    return takesRest && matrixColumns(table, asMatrix(matrix)).length > 0 ? asMatrix(matrix) : asColumns(columns);
  }
  const corner = model.parameter(nameIn(table.columns[0].heading, namesOf(withSubscripts(model, 2))) ?? '');
  if (corner && isStub(table, table.columns[0], corner)) return asMatrix(corner);
  if (matrix) {
    const value = listedValue(table, matrix);
    return value < 0 ? asMatrix(matrix) : asColumns(columns.with(value, matrix.name));
  }
  const vector = theOne(withSubscripts(model, 1));
  const numeric = table.columns.filter(({ isText }) => !isText);
  if (!vector?.lacksData || numeric.length !== 1 || numeric[0].heading !== '') return null;
  return asColumns(columns.with(table.columns.indexOf(numeric[0]), vector.name));
}

/** The parameter, still unfilled, that a column may have been meant for. */
export function meantFor(model: Declarations, { heading }: Column, names: readonly string[]): string | undefined {
  return nearMiss(
    heading,
    namesOf(fillable(model)).filter((name) => !names.includes(name)),
  );
}

export function noMapping(model: Declarations, { columns, topLine }: Table): InputError {
  const names = namesOf(fillable(model)).join(', ') || 'it has none that a table can fill';
  const headings = columns.filter(({ heading }) => heading).slice(0, MAX_LISTED_HEADINGS);
  const hints = headings.flatMap((column) => {
    const meant = meantFor(model, column, []);
    return meant ? [` Is ${quoted(column.heading)} meant for ${meant}?`] : [];
  });
  const found =
    headings.length > 0
      ? `The table has ${listed(headings.map(({ heading }) => quoted(heading)))}.`
      : `Add a header above line ${topLine}.`;
  return new InputError(`No heading of the table names a parameter of the model (${names}). ${found}${hints.join('')}`);
}
