// Spreadsheets often end with a total, which would pass for one more item.
import { InputError } from '../../model/messages/diagnostic.ts';
import { quoted } from '../messages.ts';
import type { Warn } from './header.ts';
import { isAmount } from './numbers.ts';

const SUMMARY = /^(grand |sub)?(totals?|totale|sum|summe|gesamt|mean|average|avg):?$/i;
const TOTAL_WORD = /\b(sub)?(tota(l|ls|le|al|ux)|sum|somme|suma)\b|summe\b|gesamt|ergebnis|[Σ∑]|合計|итого/i;
const SUMMARY_WORD = /\b(all|alle|overall|combined|together|zusammen|mean|average|avg)\b|mittel|durchschnitt/i;
/** A sheet rounds the total that it shows. */
const ROUNDING = 5e-3;
const EXACT = 1e-9;
/** The sum of so many numbers, or a sum of so many digits, is no coincidence. */
const CONVINCING_TERMS = 6;
const CONVINCING_DIGITS = 3;

/** Rows or columns: `series` has a list of values for each line across them. */
export interface Items {
  readonly noun: 'row' | 'column';
  readonly labels: readonly string[];
  readonly series: readonly (readonly number[])[];
  readonly lineOf: (k: number) => number;
}

function sumsUp(values: readonly number[], at: number, tolerance: number, mayBeMean: boolean): boolean {
  const sum = values.reduce((total, value, k) => (k === at ? total : total + value), 0);
  const isNear = (value: number): boolean => Math.abs(value - values[at]) <= tolerance * Math.abs(value);
  return sum !== 0 && (isNear(sum) || (mayBeMean && isNear(sum / (values.length - 1))));
}

export function refuseTotals({ noun, labels, series, lineOf }: Items, warn: Warn): void {
  const last = labels.length - 1;
  const refusal = (k: number, advice: string): InputError =>
    new InputError(`The ${noun} ${quoted(labels[k])} may sum up the others. Remove it, or ${advice} if it is data.`, {
      line: lineOf(k),
    });
  labels.forEach((label, k) => {
    if (noun === 'row' && k > 0 && SUMMARY.test(label)) throw refusal(k, 'rename it');
    if (last < 1 || !(TOTAL_WORD.test(label) || SUMMARY_WORD.test(label))) return;
    const isEnd = k === 0 || k === last;
    if (isEnd && series.some((values) => sumsUp(values, k, ROUNDING, true))) throw refusal(k, 'rename it');
    if (TOTAL_WORD.test(label)) warn(`The ${noun} ${quoted(label)} is read as data, not as a total.`, lineOf(k));
  });
  if (last < 2 || series.length === 0 || !series.every((values) => sumsUp(values, last, EXACT, false))) return;
  const digits = Math.max(...series.map((values) => values[last].toExponential().replace(/e.*|\D/g, '').length));
  const isConvincing = last > 2 && (last * series.length >= CONVINCING_TERMS || digits >= CONVINCING_DIGITS);
  const isNamed = labels[last] !== '' && !isAmount(labels[last]);
  if (isNamed && isConvincing && noun === 'row') throw refusal(last, 'move it up');
  if (isNamed || last > 2) warn(`The last ${noun} is the sum of the others. Remove it if it is a total.`, lineOf(last));
}
