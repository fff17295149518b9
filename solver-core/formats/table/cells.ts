// From the text of a table to its cells.
import Papa from 'papaparse';
import { InputError } from '../../model/messages/diagnostic.ts';
import { withCommas } from '../../model/messages/wording.ts';
import { FILE_LIMITS } from '../limits.ts';

const MAX_CELL_LENGTH = 40;

export interface TableRow {
  readonly line: number;
  readonly cells: readonly string[];
}

const tooLarge = (): InputError =>
  new InputError(`The table is larger than the limit of ${withCommas(FILE_LIMITS.tableCells)} cells.`);

/** Refuses at once a text that is too long for any table within the limit. */
export function checkTableLength(text: string): void {
  if (text.length > MAX_CELL_LENGTH * FILE_LIMITS.tableCells) throw tooLarge();
}

/** The last lines decide, because a title may hold any punctuation. A space stands for any run of blanks. */
export function delimiterOf(text: string, commaIsDecimal: boolean): string {
  const declared = /^"?sep=(.)"?\n/i.exec(text)?.[1];
  if (declared && declared !== '"') return declared;
  const lines = text
    .split('\n')
    .slice(-50)
    .map((line) => line.replace(/"[^"]*"/g, '0').trim())
    .filter((line) => /\d/.test(line) && !line.startsWith('#'));
  const isCommon = (pattern: RegExp): boolean => 2 * lines.filter((line) => pattern.test(line)).length > lines.length;
  if (isCommon(/;/)) return ';';
  if (isCommon(/[^,]\t/)) return '\t';
  if (isCommon(/\|/)) return '|';
  const hasSpacedDecimals = isCommon(/^[-+]?\d+(,\d+)?( +[-+]?\d+(,\d+)?)+$/);
  if (isCommon(/,/) && !hasSpacedDecimals && !(commaIsDecimal && isCommon(/^[-+]?\d+,\d+$/))) return ',';
  return isCommon(/\S +\S/) ? ' ' : '\t';
}

/** The rows that hold anything, but for comments and rules. */
export function splitRows(text: string, delimiter: string): TableRow[] {
  const rows: TableRow[] = [];
  let [line, position, count] = [1, 0, 0];
  Papa.parse<string[]>(text, {
    delimiter,
    newline: '\n',
    step({ data, errors, meta }) {
      if (errors.some(({ code }) => code === 'MissingQuotes')) {
        throw new InputError('A quotation mark is never closed.', { line });
      }
      const trimmed = data.map((cell) => cell.trim().replace(/^"(.*)"$/, '$1'));
      const cells = delimiter === ' ' ? trimmed.filter(Boolean) : trimmed;
      const isContent =
        !/^(#(?!$|[A-Z/0]+[!?]?$)|sep=|```)/.test(cells[0] ?? '') && cells.some((cell) => /[^-=:]/.test(cell));
      if (isContent) rows.push({ line, cells });
      if ((count += cells.length) > FILE_LIMITS.tableCells) throw tooLarge();
      for (; position < meta.cursor; position++) if (text[position] === '\n') line++;
    },
  });
  return rows;
}
