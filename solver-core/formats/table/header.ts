// Sorts the rows of a table into its header, its body, and what is neither: titles, comments, rules and units.
import { InputError } from '../../model/messages/diagnostic.ts';
import { quoted } from '../messages.ts';
import type { TableRow } from './cells.ts';
import { isAmount, isMissing, quantityIn } from './numbers.ts';

export type Warn = (message: string, line: number) => void;

/** What the model leads a reader to expect. */
export interface Expectation {
  readonly isParameter: (cell: string) => boolean;
  readonly isSet: (cell: string) => boolean;
  /** Null unless the model has a matrix for the table to fill. */
  readonly matrix: { readonly rows: number | null; readonly isSquare: boolean } | null;
}

export interface Layout {
  readonly header: TableRow | null;
  readonly body: readonly TableRow[];
}

const MAX_TITLE_ROWS = 10;
const UNIT = /^([([].*[)\]]|.*[°%/\p{Sc}].*|[kmcµ]?[gmslNWJVA]|h|min|sec|K|deg ?[CF]?|k?Wh|k?Pa|k?Hz|EUR|USD|-|)$/u;

const filled = ({ cells }: TableRow): number => cells.filter(Boolean).length;
const shown = ({ cells }: TableRow): string => quoted(cells.filter(Boolean).join(' '));
const median = (values: number[]): number => values.sort((a, b) => a - b)[values.length >> 1];
const hasAmount = ({ cells }: TableRow): boolean => cells.some(isAmount);
const hasQuantity = ({ cells }: TableRow): boolean => cells.some(quantityIn);
const isMarked = ({ cells: [first = ''], isQuoted }: TableRow): boolean =>
  !isQuoted && first.startsWith('#') && !isMissing(first);

/** A row that begins with # is data if it has the form of the other rows, and a name where they have theirs. */
function withoutComments(rows: readonly TableRow[], warn: Warn): TableRow[] {
  const plain = rows.filter((row) => !isMarked(row) && hasQuantity(row));
  const peers = plain.length > 0 ? plain : rows.filter(hasQuantity);
  const width = median(peers.map(({ cells }) => cells.length));
  const hasNames = peers.some(({ cells }) => !isAmount(cells[0]));
  return rows.filter((row) => {
    const { cells, line } = row;
    if (!isMarked(row)) return true;
    if (cells[0] === '#' && cells.length === width && !hasQuantity(row)) return true;
    const rest = cells[0] === '#' ? cells.slice(1) : [cells[0].slice(1).trim(), ...cells.slice(1)];
    if (cells[0] === '#' && cells.length === width && hasNames && rest.every(isAmount)) return true;
    if (rest.length !== width || !rest.slice(hasNames ? 1 : 0).some(quantityIn)) return false;
    const isData = hasNames && /^#[^\s#]/.test(cells[0]);
    if (!isData) warn(`The row ${shown(row)} is left out as a comment.`, line);
    else if (!/^#\d/.test(cells[0])) warn(`The row ${shown(row)} is data. A comment has a space after its #.`, line);
    return isData;
  });
}

/** Short dashes, one to a cell, are missing values rather than a rule, so they stay. */
function withoutRules(rows: readonly TableRow[], delimiter: string, warn: Warn): TableRow[] {
  const [first, last] = [rows.findIndex(hasQuantity), rows.findLastIndex(hasQuantity)];
  const width = rows[last]?.cells.length;
  return rows.filter((row, k) => {
    const { cells, line } = row;
    if (cells.some((cell) => /[^-=:+]/.test(cell))) return true;
    const isDrawn = cells.some((cell) => /[=:+]|---/.test(cell)) || (k < first && /[ |]/.test(delimiter));
    if (filled(row) > 0 && cells.length === width && !isDrawn) return true;
    if (k > first && k < last && cells.length === width) warn('This row has no values, and is left out.', line);
    return false;
  });
}

/** numpy writes its header as a comment, with whatever delimiter its user typed. */
function commentedHeader(comments: readonly TableRow[], width: number, expected: Expectation): TableRow | null {
  const candidates = comments.flatMap((row) => {
    const text = row.cells.join('\t').replace(/^#+\s*/, '');
    return [/\t/, /\s*[,;]\s*/, /[\s,;]+(?![\s([])/]
      .map((mark) => ({ ...row, cells: text.split(mark).map((cell) => cell.trim()) }))
      .filter((header) => header.cells.length === width && !hasAmount(header));
  });
  const named = candidates.findLast(({ cells }) => cells.some(expected.isParameter));
  return named ?? (expected.matrix || width === 1 ? null : (candidates.at(-1) ?? null));
}

/** Whether a first row with numbers in it holds headings. */
function hasNumericHeader([top, ...rest]: readonly TableRow[], expected: Expectation, warn: Warn): boolean {
  if (rest.length === 0 || top.cells.length < 2) return false;
  const [corner, ...others] = top.cells;
  const below = rest.map(({ cells }) => cells[0]);
  if (corner === '') return below.every(Boolean);
  if (top.cells.length === rest[0].cells.length - 1 && rest.every(({ cells }) => cells.length > top.cells.length)) {
    return expected.matrix !== null && top.isQuoted;
  }
  const isText = !quantityIn(corner) && !isMissing(corner);
  if (isText && (expected.isSet(corner) || corner.includes('\\'))) return true;
  if (!expected.matrix) return false;
  if (isText && below.every(isAmount)) return true;
  const numbers = isText ? others : top.cells;
  const isRising = numbers.every((cell, k) => /^\d+$/.test(cell) && (k === 0 || +cell > +numbers[k - 1]));
  const isCount = isRising && +numbers[0] <= 1 && +numbers[numbers.length - 1] - +numbers[0] === numbers.length - 1;
  const isYears = (cells: readonly string[]): boolean => cells.every((cell) => /^(19|20)\d\d$/.test(cell));
  if (isRising && isYears(numbers) && !rest.some(({ cells }) => isYears(cells.slice(-1)))) return true;
  if (!isCount || numbers.length < 2) return false;
  const { rows, isSquare } = expected.matrix;
  const size = isSquare ? numbers.length : rows;
  const hasDecimals = rest.every(({ cells }) => cells.slice(-numbers.length).every((cell) => /[.,]/.test(cell)));
  if (size === rest.length || (size === null && hasDecimals)) return true;
  if (size === null && (isText || numbers[0] === '0'))
    warn(`The row ${shown(top)} is read as data. If it holds headings, remove it.`, top.line);
  return false;
}

/** A row with a name of its own, or with nothing but missing values, is data that lacks its numbers. */
function isUnitsRow(row: TableRow, next: TableRow | undefined): boolean {
  if (!next || hasQuantity(row) || !hasQuantity(next)) return false;
  const overNumbers = row.cells.filter((_, k) => quantityIn(next.cells[k] ?? ''));
  const overText = row.cells.filter((_, k) => !quantityIn(next.cells[k] ?? ''));
  return !overNumbers.every(isMissing) && overText.every((cell) => /^(|-|[([].*|units?|einheit(en)?)$/i.test(cell));
}

/** The row of text above the numbers, or -1. A row of the full width with a number in it is never a title. */
function lastTextRow(rows: readonly TableRow[]): { at: number; isHeader: boolean } {
  const isNumber = rows.some(hasAmount) ? isAmount : quantityIn;
  const hasNumber = ({ cells }: TableRow): boolean => cells.some(isNumber);
  const width = median(rows.filter(hasNumber).map(filled));
  const firstFull = rows.findIndex((row) => hasNumber(row) && filled(row) >= width);
  let at = rows.slice(0, firstFull).findLastIndex((row) => !hasNumber(row));
  // The names of the rows need no heading, and one cell above several numbers is a title.
  const least = Math.max(width - 1, Math.min(rows[firstFull].cells.filter(isNumber).length, 2));
  const isWide = (k: number): boolean => k >= 0 && filled(rows[k]) >= least;
  const isBelowHeader = ({ cells }: TableRow): boolean =>
    cells.every((cell) => UNIT.test(cell)) || (cells.length > 1 && cells.slice(1).every(isMissing));
  while (isWide(at - 1) && filled(rows[at - 1]) > 1 && isBelowHeader(rows[at])) at--;
  return { at, isHeader: isWide(at) };
}

/** The row that names the most parameters, down to the first row of data. */
function namedRow(rows: readonly TableRow[], { isParameter }: Expectation): number {
  const width = median(rows.filter(hasQuantity).map(filled));
  const firstFull = rows.findIndex((row) => hasAmount(row) && filled(row) >= width);
  // A title such as `Date,2020` looks like data, but for the header below it.
  const below = rows.slice(0, MAX_TITLE_ROWS).findIndex((row) => !hasQuantity(row) && row.cells.some(isParameter));
  const isTitled = below > firstFull && rows.slice(0, below).every(({ cells }) => !quantityIn(cells[0]));
  const end = firstFull >= 0 && isTitled && rows.slice(below).some(hasQuantity) ? below : firstFull;
  const counts = rows.slice(0, end < 0 ? undefined : end + 1).map((row) => {
    const names = row.cells.filter((cell, k) => isParameter(cell) && (k > 0 || !hasQuantity(row)));
    return filled(row) >= width - 1 || row.cells.length >= width ? names.length : 0;
  });
  const most = counts.reduce((a, b) => Math.max(a, b), 0);
  const at = most > 0 ? counts.indexOf(most) : -1;
  // In a row with numbers, a name counts only above a number: elsewhere it is the name of a row.
  const isAboveNumber = (cell: string, k: number): boolean =>
    isParameter(cell) && quantityIn(rows[at + 1]?.cells[k] ?? '') !== null;
  if (at >= 0 && hasAmount(rows[at])) return rows[at].cells.some(isAboveNumber) ? at : -1;
  const last = counts.lastIndexOf(most);
  return at >= 0 && last > at && !hasQuantity(rows[last]) && filled(rows[last]) > filled(rows[at]) ? last : at;
}

export function splitHeader(
  all: readonly TableRow[],
  delimiter: string,
  hasHeader: boolean | undefined,
  expected: Expectation,
  warn: Warn,
): Layout {
  const rows = withoutRules(withoutComments(all, warn), delimiter, warn);
  if (!rows.some(hasQuantity)) throw new InputError('The table has no numbers.');
  const named = namedRow(rows, expected);
  const { at, isHeader } = named >= 0 ? { at: named, isHeader: true } : lastTextRow(rows);
  for (const title of rows.slice(0, isHeader ? at : at + 1)) {
    warn(`${shown(title)} is taken for a title, and left out.`, title.line);
  }
  const rest = rows.slice(at + 1);
  if (isHeader) {
    if (rest.length < 2 || !isUnitsRow(rest[0], rest[1])) return { header: rows[at], body: rest };
    warn(`The row ${shown(rest[0])} is taken for units, and left out.`, rest[0].line);
    return { header: rows[at], body: rest.slice(1) };
  }
  const comments = all.filter((row) => isMarked(row) && row.line < rest[0].line);
  const header = hasHeader ? null : commentedHeader(comments, rest[0].cells.length, expected);
  if (header) return { header, body: rest };
  const isNumeric = hasHeader ?? hasNumericHeader(rest, expected, warn);
  return isNumeric ? { header: rest[0], body: rest.slice(1) } : { header: null, body: rest };
}
