// A CSV file or cells pasted from a spreadsheet, as columns.
import { type Diagnostic, InputError } from '../../model/messages/diagnostic.ts';
import { FILE_LIMITS } from '../limits.ts';
import { quoted } from '../messages.ts';
import { cleanText } from '../text.ts';
import { checkTableLength, delimiterOf, splitRows, type TableRow } from './cells.ts';
import { type Column, notationOf, readColumn } from './column.ts';
import { type Expectation, type Layout, splitHeader, type Warn } from './header.ts';
import { type DecimalMark, isAmount, quantityIn } from './numbers.ts';

export interface Table {
  readonly columns: readonly Column[];
  /** The line of each row, and that of the header or else of the first row. */
  readonly lines: readonly number[];
  readonly topLine: number;
  readonly warnings: readonly Diagnostic[];
}

/** What the user may settle; whatever is absent is told from the content. */
export interface TableChoices {
  readonly decimal?: DecimalMark;
  readonly hasHeader?: boolean;
}

const NO_EXPECTATION: Expectation = { isParameter: () => false, isSet: () => false, matrix: null };

export const warningsInto =
  (warnings: Diagnostic[]): Warn =>
  (message, line) =>
    void warnings.push({ severity: 'warning', message, line });

/** Lines such as 1,5 are two columns or one decimal. Only a header, or the user, can tell. */
function markOfPairs(text: string, { isParameter }: Expectation): DecimalMark | undefined {
  const lines = text.split('\n').map((line) => line.trim());
  const first = lines.findIndex((line) => /^[-+]?\d/.test(line));
  if (first < 0 || !lines.slice(first).every((line) => /^([-+]?\d+(,\d+)?)?$/.test(line))) return undefined;
  const pair = lines.findIndex((line, k) => k >= first && line.includes(','));
  const header = lines.slice(0, first).findLast(Boolean);
  if (pair < 0 || header?.includes(',')) return undefined;
  // R writes no heading over the numbers of its rows.
  const countsRows = lines.slice(first).every((line, k) => line === '' || line.startsWith(`${k + 1},`));
  if (header && isParameter(header) && !countsRows) return ',';
  const advice = 'Choose the decimal mark, or separate the cells with semicolons or tabs.';
  throw new InputError(`${quoted(lines[pair])} is ambiguous: it may be one number or two. ${advice}`, {
    line: pair + 1,
  });
}

const filledPlaces = ({ cells }: Pick<TableRow, 'cells'>): number[] => cells.flatMap((cell, k) => (cell ? [k] : []));

const widthOf = (rows: readonly TableRow[]): number =>
  rows.reduce((widest, { cells }) => Math.max(widest, cells.findLastIndex(Boolean) + 1), 0);

/** A table with a row for each parameter is turned, so that it has a column for each. */
function upright({ header, body }: Layout, { isParameter }: Expectation): Layout {
  if (header?.cells.slice(1).some(isParameter) || !body.every(({ cells }) => isParameter(cells[0]))) {
    return { header, body };
  }
  const rows = header ? [header, ...body] : body;
  const [top, ...rest] = Array.from({ length: widthOf(rows) }, (_, k) => ({
    ...rows[0],
    cells: rows.map(({ cells }) => cells[k] ?? ''),
  }));
  return { header: top, body: rest };
}

/** R leaves out the heading of the rows' names. Between commas, an extra number may also be half of a decimal. */
function lacksCorner(header: TableRow, body: readonly TableRow[], delimiter: string): boolean {
  if (header.cells.length !== widthOf(body) - 1) return false;
  const names = body.map(({ cells }) => cells[0]);
  if (!names.some(isAmount)) {
    return body.some(({ cells, isQuoted }) => isQuoted || quantityIn(cells[header.cells.length] ?? ''));
  }
  const isIndex = ({ cells, isQuoted }: TableRow): boolean =>
    cells.length > header.cells.length && /^\d+$/.test(cells[0]) && (isQuoted || delimiter !== ',');
  return body.every(isIndex) && new Set(names).size === names.length;
}

/** Throws an `InputError` where the table's form is in doubt. A fault in a cell stays with its column. */
export function readTable(content: string, choices: TableChoices = {}, expected = NO_EXPECTATION): Table {
  checkTableLength(content);
  const text = cleanText(content);
  const warnings: Diagnostic[] = [];
  const decimal = choices.decimal ?? markOfPairs(text, expected);
  const delimiter = delimiterOf(text, decimal === ',', expected.isParameter);
  const layout = splitHeader(
    splitRows(text, delimiter),
    delimiter,
    choices.hasHeader,
    expected,
    warningsInto(warnings),
  );
  if (layout.body.length === 0) throw new InputError('The table has no rows below its header.');
  const { header, body } = upright(layout, expected);
  if (!body.some(({ cells }) => cells.some(quantityIn))) {
    throw new InputError('The table has no numbers below its header.');
  }
  const headings = header && lacksCorner(header, body, delimiter) ? ['', ...header.cells] : header?.cells;
  const beyond = body.find(({ cells }) => headings && cells.slice(headings.length).some(quantityIn));
  if (beyond) {
    const cause = delimiter === ',' ? ' Does a number have a comma in it?' : '';
    throw new InputError(`The row has more cells than the header.${cause}`, { line: beyond.line });
  }
  const notation = notationOf(body, delimiter, choices.decimal);
  const used = new Set([...body, ...(header ? [{ cells: headings ?? [] }] : [])].flatMap(filledPlaces));
  if (used.size * body.length > FILE_LIMITS.tableCells) {
    throw new InputError('The rows differ too much in length to form a table.');
  }
  return {
    columns: [...used].sort((a, b) => a - b).map((k) => readColumn(body, k, headings?.[k] ?? '', notation)),
    lines: body.map(({ line }) => line),
    topLine: (header ?? body[0]).line,
    warnings,
  };
}
