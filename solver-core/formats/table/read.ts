// A CSV file or cells pasted from a spreadsheet, as columns of numbers.
import { InputError } from '../../model/messages/diagnostic.ts';
import { quoted } from '../messages.ts';
import { cleanText } from '../text.ts';
import { checkTableLength, delimiterOf, type TableRow, splitRows } from './cells.ts';
import { type DecimalMark, isNumeric, numberIn } from './numbers.ts';

export interface Table {
  /** A heading is empty where the table has none. */
  readonly columns: readonly { readonly heading: string; readonly values: readonly number[] }[];
  /** The rows' names, from a column of text before the numbers. */
  readonly labels: readonly string[] | null;
}

/** What the user may settle; whatever is absent is told from the content. */
export interface TableChoices {
  readonly decimal?: DecimalMark;
  readonly hasHeader?: boolean;
}

const filled = ({ cells }: TableRow): number => cells.filter(Boolean).length;
const hasNumber = ({ cells }: TableRow): boolean => cells.some(isNumeric);

/** Rows above the header are a title. A row of the full width with a number in it is never taken for one. */
function splitHeader(
  rows: readonly TableRow[],
  hasHeader?: boolean,
): { header: TableRow | null; body: readonly TableRow[] } {
  const widths = rows.filter(hasNumber).map(filled);
  if (widths.length === 0) throw new InputError('The table has no numbers.');
  const width = widths.sort((a, b) => a - b)[widths.length >> 1];
  const firstFull = rows.findIndex((row) => hasNumber(row) && filled(row) >= width);
  const lastText = rows.slice(0, firstFull).findLastIndex((row) => !hasNumber(row));
  const rest = rows.slice(lastText + 1);
  // The names of the rows need no heading, and one cell above several numbers is a title.
  const numbers = rows[firstFull].cells.filter(isNumeric).length;
  const isHeader = lastText >= 0 && filled(rows[lastText]) >= Math.max(width - 1, Math.min(numbers, 2));
  if (isHeader) return { header: rows[lastText], body: rest };
  // Numbers can be headings too, as over a matrix whose rows have names.
  const hasEmptyCorner = rest.length > 1 && rest[0].cells[0] === '' && /^\p{L}/u.test(rest[1].cells[0]);
  return (hasHeader ?? hasEmptyCorner) ? { header: rest[0], body: rest.slice(1) } : { header: null, body: rest };
}

function decimalMarkOf(body: readonly TableRow[], delimiter: string): DecimalMark {
  const cells = body.flatMap(({ line, cells }) =>
    cells.map((cell) => ({ line, cell, point: numberIn(cell, '.'), comma: numberIn(cell, ',') })),
  );
  const telling = cells.find(({ point, comma }) => Number.isNaN(point) !== Number.isNaN(comma));
  if (telling) return Number.isNaN(telling.point) ? ',' : '.';
  const doubtful = cells.find(({ point, comma }) => !Object.is(point, comma));
  const pointIsUsual = delimiter === ',' || delimiter === ' ';
  if (!doubtful || (pointIsUsual && doubtful.cell.includes('.'))) return '.';
  const { cell, point, comma, line } = doubtful;
  const advice = 'Choose the decimal mark, or write the number with no grouping or with a fourth decimal.';
  throw new InputError(`${quoted(cell)} is ambiguous: it may be ${point} or ${comma}. ${advice}`, { line });
}

function valueAt({ line, cells }: TableRow, column: number, mark: DecimalMark): number {
  const cell = cells[column] ?? '';
  const value = numberIn(cell, mark);
  if (Number.isFinite(value)) return value;
  const place = `Column ${column + 1}`;
  if (cell === '') throw new InputError(`${place} has no value.`, { line });
  if (!Number.isNaN(value)) throw new InputError(`${place} has ${quoted(cell)}, which is too large.`, { line });
  const hint = isNumeric(cell) ? ` with a decimal ${mark === '.' ? 'point' : 'comma'}, as the others are` : '';
  throw new InputError(`${place} has ${quoted(cell)}, which is not a number${hint}.`, { line });
}

/** Lines such as 1,5 are two columns or one decimal. Only a header, or the user, can tell. */
function refuseDoubtfulPairs(text: string): void {
  const lines = text.split('\n').map((line) => line.trim());
  const first = lines.findIndex((line) => /^[-+]?\d/.test(line));
  if (first < 0 || !lines.slice(first).every((line) => /^([-+]?\d+(,\d+)?)?$/.test(line))) return;
  const pair = lines.findIndex((line, k) => k >= first && line.includes(','));
  const header = lines.slice(0, first).findLast(Boolean);
  if (pair < 0 || header?.includes(',')) return;
  const advice = 'Choose the decimal mark, or separate the cells with semicolons or tabs.';
  throw new InputError(`${quoted(lines[pair])} is ambiguous: it may be one number or two. ${advice}`, {
    line: pair + 1,
  });
}

const SUMMARY = /^(grand |sub)?(totals?|totale|sum|summe|gesamt|mean|average|avg)\b:?$/i;

/** Spreadsheets often end with a total, which would pass for one more measurement. */
function refuseSummary(body: readonly TableRow[], labelColumn: number): void {
  const row = body.slice(1).find(({ cells }) => SUMMARY.test(cells[labelColumn] ?? ''));
  if (!row) return;
  const message = `The row ${quoted(row.cells[labelColumn])} may sum up the others. Remove it, or rename it if it is data.`;
  throw new InputError(message, { line: row.line });
}

/** Throws an `InputError` with the line of the first cell that it cannot be sure of. */
export function readTable(content: string, { decimal, hasHeader }: TableChoices = {}): Table {
  checkTableLength(content);
  const text = cleanText(content);
  if (!decimal) refuseDoubtfulPairs(text);
  const delimiter = delimiterOf(text, decimal === ',');
  const { header, body } = splitHeader(splitRows(text, delimiter), hasHeader);
  if (body.length === 0) throw new InputError('The table has no rows below its header.');
  const width = body.reduce((widest, { cells }) => Math.max(widest, cells.length), header?.cells.length ?? 0);
  const mark = decimal ?? decimalMarkOf(body, delimiter);
  const columnsWith = (test: (cell: string) => boolean): number[] => {
    const found = new Set(body.flatMap(({ cells }) => cells.flatMap((cell, k) => (test(cell) ? [k] : []))));
    return [...found].sort((a, b) => a - b);
  };
  const numeric = columnsWith(isNumeric);
  if (numeric.length === 0) throw new InputError('The table has no numbers below its header.');
  const [first] = columnsWith(Boolean);
  refuseSummary(body, first);
  // Some programs leave out the heading of the rows' names.
  const shift = header && header.cells.length === width - 1 && first < numeric[0] ? 1 : 0;
  const beyond = body.find(({ cells }) => header && cells.slice(header.cells.length + shift).some(isNumeric));
  if (beyond) {
    const cause = delimiter === ',' ? ' Does a number have a comma in it?' : '';
    throw new InputError(`The row has more cells than the header.${cause}`, { line: beyond.line });
  }
  return {
    columns: numeric.map((k) => ({
      heading: header?.cells[k - shift] ?? '',
      values: body.map((row) => valueAt(row, k, mark)),
    })),
    labels: first < numeric[0] ? body.map(({ cells }) => cells[first] ?? '') : null,
  };
}
