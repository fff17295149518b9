// Numbers as spreadsheets write them, with either decimal mark and with digits in groups.
export type DecimalMark = '.' | ',';

const PATTERNS: Record<DecimalMark, RegExp> = {
  '.': /^[+-]?(?=\.?\d)(\d*|[1-9]\d{0,2}([, ']\d{3})+)(\.\d*)?(e[+-]?\d+)?( ?%)?$/i,
  ',': /^[+-]?(?=,?\d)(\d*|[1-9]\d{0,2}([. ']\d{3})+)(,\d*)?(e[+-]?\d+)?( ?%)?$/i,
};

/** NaN for a cell that is not a number under this mark. */
export function numberIn(cell: string, mark: DecimalMark): number {
  const plain = cell.replace(/[−–]/g, '-').replace(/\s/g, ' ').replaceAll('’', "'");
  if (!PATTERNS[mark].test(plain)) return NaN;
  const [digits, exponent = 0] = plain
    .replace(mark === '.' ? /[, '%]/g : /[. '%]/g, '')
    .replace(',', '.')
    .split(/e/i);
  // Moving the exponent keeps 7% at the double nearest to 0.07, which a division would not.
  return plain.endsWith('%') ? Number(`${digits}e${Number(exponent) - 2}`) : Number(`${digits}e${exponent}`);
}

export const isNumeric = (cell: string): boolean =>
  !Number.isNaN(numberIn(cell, '.')) || !Number.isNaN(numberIn(cell, ','));

export interface Quantity {
  readonly digits: string;
  readonly currency: string;
  readonly unit: string;
}

const CURRENCY = String.raw`(?:US|[ACR])?\p{Sc}|(?:USD|EUR|GBP|CHF|JPY|CAD|AUD|CNY|INR)(?=[\s\d-]|$)`;
const MONEY_BEFORE = new RegExp(String.raw`^([-+−]?)\s*(${CURRENCY})\s*`, 'u');
const MONEY_AFTER = new RegExp(String.raw`\s*(${CURRENCY})(?=/|$)`, 'u');
const UNIT = /(?<=\d)\s*([\p{L}°/][\p{L}°/²³·*]*(?:\^?[23])?\.?)$/u;
/** These scale a number, or show that it is damaged, so they cannot be taken off as a unit can. */
const NOT_A_UNIT = /^([kMBeE]|[eEdD]\d|mio|mrd|tsd|[mb]n|[mb]illions?|thousand)\.?$|^(Mio|Mrd|Tsd|Million)/;
const MAX_QUANTITY_LENGTH = 60;

/** A number with its currency and its unit apart, or null for text. Accountants write -3 as (3), and 0 as a dash. */
export function quantityIn(cell: string): Quantity | null {
  if (isNumeric(cell)) return { digits: cell, currency: '', unit: '' };
  if (cell.length > MAX_QUANTITY_LENGTH) return null;
  const isBracketed = /^[^\d(]*\(.*\)$/.test(cell);
  const text = isBracketed ? cell.replace(/[()]/g, '') : cell;
  const [before, after] = [MONEY_BEFORE.exec(text), MONEY_AFTER.exec(text)];
  const currency = before?.[2] ?? after?.[1] ?? '';
  const rest = before ? before[1] + text.slice(before[0].length) : text.replace(MONEY_AFTER, '');
  const unit = UNIT.exec(rest)?.[1] ?? '';
  const digits = currency && rest === '-' ? '0' : `${isBracketed ? '-' : ''}${rest.replace(UNIT, '')}`;
  const isScaled = NOT_A_UNIT.test(unit) || (currency !== '' && /^[^/]/.test(unit));
  const isDoubtful = isBracketed && !currency && !/[.,]/.test(digits);
  return isNumeric(digits) && !isScaled && !isDoubtful ? { digits, currency, unit } : null;
}

/** A number or a sum of money. A cell with a unit is not counted, because "2nd" and "3A" are names. */
export const isAmount = (cell: string): boolean => quantityIn(cell)?.unit === '';

/** How programs and people write that a value is missing. */
export const isMissing = (cell: string): boolean =>
  /^([-–—.?]*|n\/?a|<na>|nan|null|none|[-+]?inf|k\.\s?a\.|#(n\/a|nv|[a-z/0]+[!?]))$/i.test(cell);
