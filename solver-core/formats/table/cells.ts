// From the text of a table to its cells.
import Papa from 'papaparse';
import { InputError } from '../../model/messages/diagnostic.ts';
import { withCommas } from '../../model/messages/wording.ts';
import { FILE_LIMITS } from '../limits.ts';
import { quantityIn } from './numbers.ts';

const MAX_CELL_LENGTH = 40;
const SAMPLED_LINES = 50;

export interface TableRow {
  readonly line: number;
  readonly cells: readonly string[];
  /** Whether the first cell is in quotation marks. */
  readonly isQuoted: boolean;
}

const tooLarge = (): InputError =>
  new InputError(`The table is larger than the limit of ${withCommas(FILE_LIMITS.tableCells)} cells.`);

/** Refuses at once a text that is too long for any table within the limit. */
export function checkTableLength(text: string): void {
  if (text.length > MAX_CELL_LENGTH * FILE_LIMITS.tableCells) throw tooLarge();
}

const unquoted = (cell: string): string => cell.trim().replace(/^"(.*)"$/, '$1');

/**
 * The last lines decide, because a title may hold any punctuation. Where they allow several delimiters, the one that
 * uncovers the most names of the model wins. A space stands for any run of blanks.
 */
export function delimiterOf(text: string, commaIsDecimal: boolean, isName: (cell: string) => boolean): string {
  const declared = /^"?sep=(.)"?[,;\t]*\n/i.exec(text)?.[1];
  if (declared && declared !== '"') return declared;
  const all = text.split('\n');
  const sample = all
    .slice(-SAMPLED_LINES)
    .map((line) => line.replace(/"[^"]*"/g, '0').trim())
    .filter((line) => /\d/.test(line));
  const uncommented = sample.filter((line) => !/^#\D/.test(line));
  const lines = uncommented.length > 0 ? uncommented : sample;
  const isUsual = (test: (line: string) => boolean): boolean => 2 * lines.filter(test).length > lines.length;
  const isCommon = (pattern: RegExp): boolean => isUsual((line) => pattern.test(line));
  const hasSpacedDecimals = isCommon(/^[-+]?\d+(,\d+)?( +[-+]?\d+(,\d+)?)+$/);
  const hasCommas = isCommon(/,/) && !hasSpacedDecimals && !(commaIsDecimal && isCommon(/^[-+]?\d+,\d+$/));
  const marks = [isCommon(/;/) && ';', isCommon(/[^,]\t/) && '\t', isCommon(/\|/) && '|', hasCommas && ','].filter(
    (mark) => mark !== false,
  );
  const namesBy = (mark: string): number =>
    Math.max(...all.slice(0, SAMPLED_LINES).map((line) => line.split(mark).map(unquoted).filter(isName).length));
  const givesNumbers = (mark: string): number =>
    Number(isUsual((line) => line.split(mark).some((cell) => quantityIn(cell.trim()))));
  marks.sort((a, b) => givesNumbers(b) - givesNumbers(a) || namesBy(b) - namesBy(a));
  const isSpaced = isCommon(/\S +\S/) && !isUsual((line) => /\p{Sc}|\p{L}$/u.test(line) && quantityIn(line) !== null);
  if (marks[0] === ',' && isSpaced && namesBy(' ') > 1 && namesBy(',') === 0 && !isCommon(/, /)) return ' ';
  return marks[0] ?? (isSpaced ? ' ' : '\t');
}

/** Every row, blank ones too, but for a declaration of the delimiter and the fences of Markdown. */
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
      const cells = delimiter === ' ' ? data.filter((cell) => cell.trim()).map(unquoted) : data.map(unquoted);
      if (!/^(sep=|```)/i.test(cells[0] ?? '')) rows.push({ line, cells, isQuoted: text[position] === '"' });
      if ((count += cells.length) > FILE_LIMITS.tableCells) throw tooLarge();
      for (; position < meta.cursor; position++) if (text[position] === '\n') line++;
    },
  });
  return rows;
}
