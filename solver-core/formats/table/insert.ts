// A table written into a model's text as the data of its parameters, so that it travels with the model.
import { type Diagnostic, InputError } from '../../model/messages/diagnostic.ts';
import { counted } from '../../model/messages/wording.ts';
import { withData } from '../data-section.ts';
import { quoted } from '../messages.ts';
import { Names } from '../names.ts';
import { edited, outline } from '../outline.ts';
import { Binding, type Labels } from './binding.ts';
import type { Column } from './column.ts';
import { asMember, Declarations, type Parameter } from './declarations.ts';
import type { Warn } from './header.ts';
import { keysIn } from './keys.ts';
import {
  expectationOf,
  findMapping,
  holdsMembers,
  isNamedAfter,
  isRowCount,
  type Mapping,
  matrixColumns,
  meantFor,
  noMapping,
} from './mapping.ts';
import { isNumeric, numberIn } from './numbers.ts';
import { readTable, type Table, warningsInto } from './read.ts';
import { refuseTotals } from './totals.ts';

export interface Filled {
  readonly text: string;
  /** What was left out or had to be guessed, with the table's lines. */
  readonly warnings: readonly Diagnostic[];
}

function checkNames(model: Declarations, names: readonly string[]): void {
  if (names.length === 0) throw new InputError('Name a parameter for the table.');
  names.forEach((name, k) => {
    const kind = model.kindOf(name);
    if (names.indexOf(name) < k) throw new InputError(`Two columns are named ${name}.`);
    if (!kind && new Names().add(name, 'x') !== name) throw new InputError(`${quoted(name)} cannot name a parameter.`);
    if (kind && kind !== 'param') throw new InputError(`${name} is a ${kind} of the model, not a param.`);
    if (kind && !model.parameter(name))
      throw new InputError(`${name} is a function on an interval, so it takes no table.`);
  });
}

const wrongShape = ({ name, axes }: Parameter, count: number): InputError =>
  new InputError(`${name} has ${counted(axes.length, 'subscript')} in the model, but the table gives it ${count}.`);

/** Declares the parameters that the model lacks, over the sets of one that it has, or else over new sets. */
function withDeclarations(model: Declarations, names: readonly string[], axes: readonly Labels[]): Declarations {
  const missing = names.filter((name) => !model.kindOf(name));
  if (missing.length === 0) return model;
  const text = model.model;
  const sibling = names.find((name) => model.parameter(name)?.axes.length === axes.length);
  const fresh = new Names([...model.names, ...names]);
  const statements = outline(text);
  const sets = sibling
    ? model.indexSets(sibling).map((set) => text.slice(set[0]?.from, set.at(-1)?.to))
    : axes.map(({ isList }, k) => fresh.add(isList ? 'KEYS' : ['ROWS', 'COLUMNS'][k], ''));
  const isSparse = !sibling && axes[0].isList;
  const lines = [
    ...(sibling ? [] : axes.map(({ keys, count }, k) => `set ${sets[k]}${keys ? '' : ` := 1..${count}`};`)),
    ...missing.map((name) => `param ${name} {${sets.join(', ')}}${isSparse ? ' default 0' : ''};`),
  ];
  const neighbour = statements.find(({ tokens }) => tokens[0].text === 'param' && tokens[1]?.text === sibling);
  const at = (sibling ? neighbour : statements[0])?.from ?? 0;
  return new Declarations(edited(text, [{ from: at, to: at, insert: lines.map((line) => `${line}\n`).join('') }]));
}

function aligned(rows: readonly (readonly string[])[]): string {
  const widths = rows[0].map((_, k) => rows.reduce((widest, row) => Math.max(widest, row[k].length), 0));
  const [heading, ...rest] = rows.map((row) => `  ${row.map((cell, k) => cell.padStart(widths[k])).join('  ')}`);
  return `${heading} :=\n${rest.join('\n')};`;
}

function entriesOf(column: Column, { isSymbolic }: Parameter): string[] {
  if (isSymbolic) return keysIn(column);
  if (column.fault) throw new InputError(column.fault.message, { line: column.fault.line });
  return column.values.map(String);
}

function rowLabels(table: Table, keys: readonly Column[]): Labels[] {
  const count = table.lines.length;
  if (keys.length === 0) return [{ title: 'The rows', count, keys: null, isCount: false, isList: false }];
  return keys.map((column) => {
    const blank = column.cells.indexOf('');
    if (blank >= 0)
      throw new InputError(`${column.title} has no subscript for this row.`, { line: table.lines[blank] });
    const isList = keys.length > 1;
    return { title: column.title, count, keys: keysIn(column), isCount: !isList && isRowCount(table, column), isList };
  });
}

function columnLabels(columns: readonly Column[]): Labels {
  const asKey = ({ heading }: Column): string =>
    isNumeric(heading) && Number.isFinite(numberIn(heading, '.')) ? String(numberIn(heading, '.')) : asMember(heading);
  const keys = columns.every(({ heading }) => heading) ? columns.map(asKey) : null;
  const isCount = keys?.every((key, k) => key === String(k)) ?? false;
  return { title: 'The header', count: columns.length, keys, isCount, isList: false };
}

/** The place among the key columns of each subscript: by heading, by members, and then from left to right. */
function keyOrder(parameter: Parameter, keys: readonly Column[]): number[] {
  const { axes } = parameter;
  if (axes.length > Math.max(keys.length, 1)) throw wrongShape(parameter, Math.max(keys.length, 1));
  if (keys.length <= 1) return axes.map(() => 0);
  const order = axes.map(() => -1);
  const tests = [
    (key: Column, k: number) =>
      isNamedAfter(key, axes[k]) && axes.filter((axis) => isNamedAfter(key, axis)).length === 1,
    (key: Column, k: number) => /^(from|source|origin|von)$/i.test(key.heading) && k === 0 && axes.length > 1,
    (key: Column, k: number) => holdsMembers(keysIn(key), axes[k]) && key.isText,
    () => axes.length === keys.length,
  ];
  for (const test of tests) {
    axes.forEach((_, k) => {
      if (order[k] < 0) order[k] = keys.findIndex((key, place) => !order.includes(place) && test(key, k));
    });
  }
  if (order.includes(-1)) throw wrongShape(parameter, keys.length);
  return order;
}

function refuseRepeats(subscripts: readonly string[], lineOf: (k: number) => number): void {
  const seen = new Set<string>();
  subscripts.forEach((key, k) => {
    if (seen.has(key))
      throw new InputError(`The table has the name ${quoted(key.replace(/^'|'$/g, ''))} twice.`, { line: lineOf(k) });
    seen.add(key);
  });
}

/** One statement for the columns whose parameters have the same subscripts. */
function listStatement(
  binding: Binding,
  table: Table,
  keys: readonly Column[],
  group: readonly [Parameter, Column][],
): string {
  const labels = rowLabels(table, keys);
  const order = keyOrder(group[0][0], keys);
  const [axes] = group.map(([parameter]) =>
    binding.bind(
      parameter,
      order.map((k) => labels[k]),
    ),
  );
  const tuples = table.lines.map((_, i) => axes.map((subscripts) => subscripts[i]));
  for (const [parameter] of group) binding.bindSubsets(parameter, tuples);
  const entries = group.map(([parameter, column]) => entriesOf(column, parameter));
  const all = tuples.map((tuple, i) => ({
    tuple,
    line: table.lines[i],
    row: [...tuple, ...entries.map((values) => values[i])],
  }));
  // A parameter with fewer subscripts than the list repeats its values.
  const rows =
    order.length < labels.length ? [...new Map(all.map((entry) => [entry.row.join(), entry])).values()] : all;
  const names = group.map(([{ name }]) => name);
  if (order.length === 0) {
    if (rows.length > 1) throw wrongShape(group[0][0], 1);
    return names.map((name, k) => `param ${name} := ${rows[0].row[k]};`).join('\n');
  }
  refuseRepeats(
    rows.map(({ tuple }) => tuple.join(', ')),
    (k) => rows[k].line,
  );
  return `param:\n${aligned([[...order.map(() => ''), ...names], ...rows.map(({ row }) => row)])}`;
}

function matrixStatement(
  binding: Binding,
  table: Table,
  keys: readonly Column[],
  parameter: Parameter,
  columns: readonly Column[],
): string {
  if (parameter.axes.length !== 2 || keys.length > 1) throw wrongShape(parameter, Math.max(keys.length, 1) + 1);
  if (columns.length === 0) throw new InputError(`The table has no column of numbers left for ${parameter.name}.`);
  const entries = columns.map((column) => entriesOf(column, parameter));
  const labels = [...rowLabels(table, keys), columnLabels(columns)];
  const evidence = (k: number): number => {
    const [down, across] = [parameter.axes[k], parameter.axes[1 - k]];
    const holds = [down, across].map(
      (axis, side) =>
        labels[side].keys?.some((key) => Number.isNaN(Number(key))) && holdsMembers(labels[side].keys, axis),
    );
    return [...holds, keys[0] && isNamedAfter(keys[0], down)].filter(Boolean).length;
  };
  const isTransposed = evidence(1) > evidence(0) && parameter.axes[0].id !== parameter.axes[1].id;
  const turned = <T>(pair: readonly T[]): readonly T[] => (isTransposed ? pair.toReversed() : pair);
  const [down, across] = turned(binding.bind(parameter, turned(labels)));
  refuseRepeats(down, (i) => table.lines[i]);
  refuseRepeats(across, () => table.topLine);
  if (parameter.subsets.length > 0)
    binding.bindSubsets(
      parameter,
      down.flatMap((i) => across.map((j) => turned([i, j]))),
    );
  const rows = down.map((key, i) => [key, ...entries.map((values) => values[i])]);
  return `param ${parameter.name}${isTransposed ? ' (tr)' : ''}:\n${aligned([['', ...across], ...rows])}`;
}

function checkTotals(
  table: Table,
  keys: readonly Column[],
  taken: readonly Column[],
  matrix: readonly Column[],
  warn: Warn,
): void {
  const label = keys[0] ?? table.columns.find(({ isText }) => isText) ?? table.columns[0];
  const first = table.columns[0].cells;
  // A total has its name in the first column, even where that holds numbers otherwise.
  const labels = label.cells.map((cell, i) => (/\p{L}/u.test(first[i]) ? first[i] : cell));
  const series = taken.map(({ values }) => values).filter((values) => values.every(Number.isFinite));
  refuseTotals({ noun: 'row', labels, series, lineOf: (i) => table.lines[i] }, warn);
  const rows = table.lines.map((_, i) => matrix.map(({ values }) => values[i]));
  refuseTotals(
    { noun: 'column', labels: matrix.map(({ heading }) => heading), series: rows, lineOf: () => table.topLine },
    warn,
  );
}

/** Says what became of each column whose heading does not say it. */
function reportColumns(
  model: Declarations,
  table: Table,
  mapping: Mapping,
  taken: ReadonlySet<Column>,
  warn: Warn,
): void {
  const names = [...mapping.columns, mapping.matrix ?? ''];
  const axes = names.flatMap((name) => model.parameter(name)?.axes ?? []);
  table.columns.forEach((column, k) => {
    const { title, unit, isText } = column;
    const meant = mapping.columns[k] ? undefined : meantFor(model, column, names);
    const hint = meant ? ` Did you mean ${meant}?` : '';
    const say = (message: string): void => warn(`${title} ${message}${hint}`, table.topLine);
    if (mapping.keys.includes(k)) {
      const isEvident = isText || isRowCount(table, column) || axes.some((axis) => isNamedAfter(column, axis));
      if (!isEvident && mapping.keys.length === 1) say('gives the subscripts of the rows.');
    } else if (!taken.has(column)) say('fills no parameter, and is left out.');
    else if (meant) say(`is a column of ${mapping.matrix}.`);
    else if (unit && !isText) say(`is read without its unit, ${quoted(unit)}.`);
  });
}

/** Throws an `InputError` where the table cannot fit the declarations. */
export function withTable(original: Declarations, table: Table, mapping: Mapping): Filled {
  const warnings = [...table.warnings];
  const warn = warningsInto(warnings);
  const names = mapping.columns.filter(Boolean);
  const all = mapping.matrix ? [...names, mapping.matrix] : names;
  checkNames(original, all);
  const keys = mapping.keys.map((k) => table.columns[k]);
  const matrix = mapping.matrix ? matrixColumns(table, mapping) : [];
  const taken = [...table.columns.filter((_, k) => mapping.columns[k]), ...matrix];
  checkTotals(table, keys, taken, matrix, warn);
  reportColumns(original, table, mapping, new Set(taken), warn);

  const labels = rowLabels(table, keys);
  let model = withDeclarations(original, names, labels);
  if (mapping.matrix) model = withDeclarations(model, [mapping.matrix], [labels[0], columnLabels(matrix)]);
  const binding = new Binding(model, all, (message) => warn(message, table.topLine));
  const groups = new Map<string, [Parameter, Column][]>();
  mapping.columns.forEach((name, k) => {
    const parameter = model.parameter(name);
    const shape = parameter?.axes.map(({ id }) => id).join() ?? '';
    if (parameter) groups.set(shape, [...(groups.get(shape) ?? []), [parameter, table.columns[k]]]);
  });
  const statements = [...groups.values()].map((group) => listStatement(binding, table, keys, group));
  if (mapping.matrix) statements.push(matrixStatement(binding, table, keys, model.parameter(mapping.matrix)!, matrix));
  const data = [...binding.data.values(), ...statements].join('\n');
  const unique = new Map(warnings.map((warning) => [`${warning.line} ${warning.message}`, warning]));
  return { text: withData(edited(model.model, [...binding.edits.values()]), data), warnings: [...unique.values()] };
}

/** Reads a table into the parameters that the model asks for. */
export function withTableText(text: string, tableText: string): Filled {
  const model = new Declarations(text);
  const table = readTable(tableText, {}, expectationOf(model));
  const mapping = findMapping(model, table);
  if (!mapping) throw noMapping(model, table);
  return withTable(model, table, mapping);
}
