// The cells of one column as numbers. A fault is kept, not thrown, because nothing may need the column.
import type { Diagnostic } from '../../model/messages/diagnostic.ts';
import { quoted } from '../messages.ts';
import type { TableRow } from './cells.ts';
import { type DecimalMark, isMissing, isNumeric, numberIn, quantityIn } from './numbers.ts';

export interface Column {
  /** Empty where the table has none. */
  readonly heading: string;
  /** For messages: `Column "cost"`, or `Column 2`. */
  readonly title: string;
  readonly cells: readonly string[];
  /** NaN for a cell that is not a number. */
  readonly values: readonly number[];
  /** Whether most cells are words. */
  readonly isText: boolean;
  readonly unit: string;
  /** Why the column cannot give numbers. */
  readonly fault: Diagnostic | null;
}

export interface Notation {
  readonly mark: DecimalMark;
  /** False if no cell tells the mark, so that a cell such as 1,234 is in doubt. */
  readonly isCertain: boolean;
  readonly pointIsUsual: boolean;
}

export function notationOf(body: readonly TableRow[], delimiter: string, chosen?: DecimalMark): Notation {
  const pointIsUsual = delimiter === ',' || delimiter === ' ';
  if (chosen) return { mark: chosen, isCertain: true, pointIsUsual };
  let hasDollars = false;
  for (const cell of body.flatMap(({ cells }) => cells)) {
    const digits = quantityIn(cell)?.digits ?? '';
    const [point, comma] = [numberIn(digits, '.'), numberIn(digits, ',')].map(Number.isNaN);
    if (point !== comma) return { mark: point ? ',' : '.', isCertain: true, pointIsUsual };
    hasDollars ||= /^[-(]*[$£]\d/.test(cell);
  }
  return { mark: '.', isCertain: hasDollars && delimiter !== ';', pointIsUsual };
}

function faultIn(cell: string, place: string, { mark, isCertain, pointIsUsual }: Notation): string | null {
  if (cell === '') return `${place} has no value.`;
  const digits = quantityIn(cell)?.digits ?? '';
  const value = numberIn(digits, mark);
  if (Number.isNaN(value)) {
    const hint = isNumeric(digits) ? ` with a decimal ${mark === '.' ? 'point' : 'comma'}, as the others are` : '';
    return `${place} has ${quoted(cell)}, which is not a number${hint}.`;
  }
  if (!Number.isFinite(value)) return `${place} has ${quoted(cell)}, which is too large.`;
  if (isCertain || value === numberIn(digits, ',') || (pointIsUsual && digits.includes('.'))) return null;
  const advice = 'Choose the decimal mark, or write the number with no grouping or with a fourth decimal.';
  return `${quoted(cell)} is ambiguous: it may be ${value} or ${numberIn(digits, ',')}. ${advice}`;
}

export function readColumn(body: readonly TableRow[], k: number, heading: string, notation: Notation): Column {
  const cells = body.map((row) => row.cells[k] ?? '');
  const quantities = cells.map(quantityIn);
  const place = `Column ${k + 1}`;
  const unit = quantities.find(Boolean)?.unit ?? '';
  const currency = quantities.find((quantity) => quantity?.currency)?.currency;
  const isOdd = (i: number): boolean =>
    quantities[i]?.unit !== unit || ![currency, ''].includes(quantities[i]?.currency);
  const messages = cells.map(
    (cell, i) =>
      faultIn(cell, place, notation) ??
      (isOdd(i) ? `${place} has ${quoted(cell)}, whose unit is not that of the cells above. Use one unit.` : null),
  );
  const at = messages.findIndex(Boolean);
  const numbers = quantities.filter((quantity) => quantity?.unit === '').length;
  const words = cells.filter((cell, i) => !isMissing(cell) && (!quantities[i] || quantities[i].unit !== unit)).length;
  const hasOnlyQuantities = quantities.every(Boolean) && cells.every((cell) => /\s/.test(cell));
  return {
    heading,
    title: heading ? `Column ${quoted(heading)}` : place,
    cells,
    values: quantities.map((quantity) => numberIn(quantity?.digits ?? '', notation.mark)),
    isText: words > numbers && !hasOnlyQuantities,
    unit,
    fault: at < 0 ? null : { severity: 'error', message: messages[at] ?? '', line: body[at].line },
  };
}
