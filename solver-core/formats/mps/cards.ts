// The two layouts of MPS. Either way a data line becomes the list of its nonblank fields.
import { Lines } from '../lines.ts';

export type Layout = 'free' | 'fixed';

const ASTERISK = 42;
/** Where each fixed field starts and ends, from 0. The last may run on, as long numbers do. */
const FIXED_FIELDS = [
  [1, 3],
  [4, 12],
  [14, 22],
  [24, 37],
  [39, 47],
  [49, 72],
] as const;
const FIXED_GAPS = [0, 3, 12, 13, 22, 23, 37, 38, 47, 48];

const TAKES_ARGUMENTS = /^(NAME|OBJSEN(SE?)?|OBJNAME|LAZYCONS|QSECTION|QCMATRIX|CSECTION)$/i;
const STANDS_ALONE =
  /^(ROWS|COLUMNS|RHS|RANGES|BOUNDS|QUADOBJ|QMATRIX|ENDATA|USERCUTS|SOS|INDICATORS|GENCONS|PWLOBJ|SCENARIOS)$/i;

export const mpsLines = (text: string): Lines =>
  new Lines(text, (code, _field, column) => code === ASTERISK && column === 0);

/** Free MPS need not indent its data, and a set of right-hand sides is often called RHS. */
export function isHeading(lines: Lines): boolean {
  if (lines.isIndented && lines.fields > 1) return false;
  const word = lines.word(0);
  if (TAKES_ARGUMENTS.test(word)) return true;
  return (
    STANDS_ALONE.test(word) && (lines.fields === 1 || Number.isNaN(Number(lines.word(Math.min(lines.fields, 3) - 1))))
  );
}

/** In the fixed layout, a line of COLUMNS that leaves the name blank goes on with the column above. */
export const continuesColumn = (lines: Lines, layout: Layout): boolean =>
  layout === 'fixed' && lines.line.slice(...FIXED_FIELDS[1]).trim() === '';

export function fieldsOf(lines: Lines, layout: Layout): string[] {
  if (layout === 'free') return lines.words();
  const line = lines.line.replace(/^(.{14}|.{39})\$.*/, '$1');
  if (FIXED_GAPS.some((column) => line.charCodeAt(column) > 32)) {
    throw lines.error('The line does not keep to the columns of fixed MPS, as the lines above it do.');
  }
  return FIXED_FIELDS.map(([from, to]) => line.slice(from, to).trim()).filter(Boolean);
}
