// A table written into a model's text as the data of its parameters, so that it travels with the model.
import { tokenize } from '../../language/lexer.ts';
import { InputError } from '../../model/messages/diagnostic.ts';
import { counted } from '../../model/messages/wording.ts';
import { withData } from '../data-section.ts';
import { quoted } from '../messages.ts';
import { Names } from '../names.ts';
import { edited, outline } from '../outline.ts';
import { Binding } from './binding.ts';
import type { Table } from './read.ts';

/** One parameter for each column, where an empty name leaves the column out; or one matrix for the whole table. */
export type TableTarget = { readonly columns: readonly string[] } | { readonly matrix: string };

const namesIn = (model: string): string[] =>
  tokenize(model).flatMap(({ kind, text }) => (kind === 'name' ? [text] : []));

/** The model's parameters that have one index, or two. */
export function parametersFor(model: string, indices: 1 | 2): string[] {
  const binding = new Binding(model);
  return binding.names.filter((name) => {
    const sets = binding.indexSets(name);
    const isFunction = sets.some(([first]) => /^(\[|interval)$/.test(first?.text ?? ''));
    return binding.kindOf(name) === 'param' && sets.length === indices && !isFunction;
  });
}

/** For each column, the parameter that its heading names, letter case and a unit in brackets aside. */
export function matchColumns(model: string, { columns }: Table): (string | undefined)[] {
  const parameters = parametersFor(model, 1);
  return columns.map(({ heading }) => {
    const name = new Names().add(heading.replace(/\s[([].*/s, ''), 'column');
    return (
      parameters.find((other) => other === name) ??
      parameters.find((other) => other.toLowerCase() === name.toLowerCase())
    );
  });
}

/** A name for each column: that of its parameter, or a new one after its heading. */
export function suggestNames(model: string, table: Table): string[] {
  const names = new Names(namesIn(model));
  return matchColumns(model, table).map(
    (match, k) => match ?? names.add(table.columns[k].heading.replace(/\s[([].*/s, '') || String(k + 1), 'column'),
  );
}

function checkNames(binding: Binding, names: readonly string[], indices: number): void {
  if (names.length === 0) throw new InputError('Name a parameter for the table.');
  names.forEach((name, k) => {
    const kind = binding.kindOf(name);
    if (names.indexOf(name) < k) throw new InputError(`Two columns are named ${name}.`);
    if (!kind && new Names().add(name, 'x') !== name) throw new InputError(`${quoted(name)} cannot name a parameter.`);
    if (kind && kind !== 'param') throw new InputError(`${name} is a ${kind} of the model, not a param.`);
    const declared = binding.indexSets(name).length;
    if (kind && declared !== indices) {
      throw new InputError(
        `${name} has ${counted(declared, 'subscript')} in the model, but the table gives it ${indices}.`,
      );
    }
  });
}

/** Declares the parameters that the model lacks, over the set of one that it has, or else over new sets. */
function withDeclarations(binding: Binding, names: readonly string[], axes: readonly Axis[]): string {
  const { model } = binding;
  const missing = names.filter((name) => !binding.kindOf(name));
  const sibling = names.find((name) => binding.kindOf(name));
  const fresh = new Names([...binding.names, ...names]);
  const statements = outline(model);
  const sets = sibling
    ? binding.indexSets(sibling).map((set) => set.map(({ from, to }) => model.slice(from, to)).join(' '))
    : axes.map(({ name }) => fresh.add(name, ''));
  const lines = [
    ...(sibling ? [] : axes.map(({ labels, count }, k) => `set ${sets[k]}${labels ? '' : ` := 1..${count}`};`)),
    ...missing.map((name) => `param ${name} {${sets.join(', ').replaceAll(' .. ', '..')}};`),
  ];
  const neighbour = statements.find(({ tokens }) => tokens[0].text === 'param' && tokens[1]?.text === sibling);
  const at = (sibling ? neighbour : statements[0])?.from ?? 0;
  return edited(model, [{ from: at, to: at, insert: lines.map((line) => `${line}\n`).join('') }]);
}

interface Axis {
  readonly name: string;
  readonly count: number;
  readonly labels: readonly string[] | null;
}

function aligned(rows: readonly (readonly string[])[]): string[] {
  const widths = rows[0].map((_, k) => rows.reduce((widest, row) => Math.max(widest, row[k].length), 0));
  return rows.map((row) => `  ${row.map((cell, k) => cell.padStart(widths[k])).join('  ')}`);
}

/** Throws an `InputError` where the table cannot fit the declarations. */
export function withTable(model: string, table: Table, target: TableTarget): string {
  const isMatrix = 'matrix' in target;
  const names = (isMatrix ? [target.matrix] : target.columns).filter(Boolean);
  const columns = table.columns.filter((_, k) => isMatrix || target.columns[k]);
  const headings = columns.map(({ heading }) => heading);
  const axes: Axis[] = [{ name: 'ROWS', count: table.columns[0].values.length, labels: table.labels }];
  if (isMatrix)
    axes.push({ name: 'COLUMNS', count: columns.length, labels: headings.every(Boolean) ? headings : null });
  const original = new Binding(model);
  checkNames(original, names, axes.length);

  const binding = new Binding(withDeclarations(original, names, axes));
  const [[rowKeys, columnKeys = names]] = names.map((name) => {
    binding.dropFormula(name);
    return binding.indexSets(name).map((set, k) => binding.members(set, axes[k].count, axes[k].labels));
  });
  const [heading, ...rows] = aligned([
    ['', ...columnKeys],
    ...rowKeys.map((key, i) => [key, ...columns.map(({ values }) => String(values[i]))]),
  ]);
  const statement = `param${isMatrix ? ` ${target.matrix}` : ''}:\n${heading} :=\n${rows.join('\n')};`;
  return withData(edited(binding.model, [...binding.edits.values()]), [...binding.data.values(), statement].join('\n'));
}
