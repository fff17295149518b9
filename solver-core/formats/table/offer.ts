// The mapping that the page proposes. The user sees it first, so it may go further than the headings do.
import { tokenize } from '../../language/lexer.ts';
import { Names } from '../names.ts';
import type { Declarations } from './declarations.ts';
import { withoutUnit } from './headings.ts';
import { findMapping, isRowCount, keysFor, type Mapping, meantFor, withSubscripts } from './mapping.ts';
import type { Table } from './read.ts';

export interface Offer {
  readonly mapping: Mapping;
  /** The columns whose parameter is a guess. */
  readonly guessed: readonly number[];
  /** Whether any heading, or the table's shape, leads to a parameter. */
  readonly isMatched: boolean;
}

/** Near misses first. If no heading matches, the columns go to the model's parameters in their order. */
function guessNames(model: Declarations, table: Table, found: Mapping | null): string[] {
  const names = table.columns.map((_, k) => found?.columns[k] ?? '');
  const isOpen = (k: number): boolean =>
    !names[k] && !table.columns[k].isText && !found?.keys.includes(k) && !isRowCount(table, table.columns[k]);
  table.columns.forEach((column, k) => {
    if (isOpen(k)) names[k] = meantFor(model, column, names) ?? '';
  });
  const open = [...names.keys()].filter(isOpen);
  const wanted = withSubscripts(model, 1).filter(
    ({ name, lacksData }) =>
      model.used.has(name) && !names.includes(name) && (lacksData || (!found && model.givenWith(name).length > 0)),
  );
  if (wanted.length === open.length) open.forEach((k, place) => (names[k] = wanted[place].name));
  return names;
}

export function offerMapping(model: Declarations, table: Table): Offer {
  const found = findMapping(model, table);
  if (found?.matrix) return { mapping: found, guessed: [], isMatched: true };
  const names = guessNames(model, table, found);
  const keys = keysFor(model, table, names);
  const fresh = new Names(tokenize(model.model).flatMap(({ kind, text }) => (kind === 'name' ? [text] : [])));
  const columns = table.columns.map((column, k) => {
    const isLeftOut = keys.includes(k) || column.isText || isRowCount(table, column) || (found && column.fault);
    return names[k] || (isLeftOut ? '' : fresh.add(withoutUnit(column.heading) || String(k + 1), 'column'));
  });
  const guessed = [...names.keys()].filter((k) => names[k] && !found?.columns[k]);
  return { mapping: { columns, keys }, guessed, isMatched: found !== null };
}
