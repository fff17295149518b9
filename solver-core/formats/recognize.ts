// Tells formats apart by content. A file's name is asked only where the content leaves a doubt.
import { InputError } from '../model/messages/diagnostic.ts';
import { quantityIn } from './table/numbers.ts';

export type TextFormat = 'CBF' | 'MPS' | 'model' | 'data' | 'table';

const SAMPLE_LENGTH = 200_000;
const SAMPLED_ROWS = 50;
const OPENS = 'Semicone opens models, CBF, MPS, QPS and MAT files, plain or gzipped.';

const FOREIGN_BYTES: readonly [signature: string, advice: string][] = [
  ['PK\x03\x04', 'This is a zip archive or a workbook. Unpack it, or save the sheet as CSV.'],
  ['\xd0\xcf\x11\xe0', 'This is an Office document. Save the sheet as CSV, or the model as plain text.'],
  ['BZh', 'This file is packed with bzip2. Unpack it first; gzip is the packing that Semicone reads.'],
  ['\xfd7zXZ', 'This file is packed with xz. Unpack it first; gzip is the packing that Semicone reads.'],
  ['%PDF', `This is a PDF document. ${OPENS}`],
  ['{\\rtf', 'This is rich text (RTF). Save it as plain text.'],
];

export function refuseForeignBytes(bytes: Uint8Array): void {
  const start = String.fromCharCode(...bytes.subarray(0, 8));
  const advice = FOREIGN_BYTES.find(([signature]) => start.startsWith(signature))?.[1];
  if (advice) throw new InputError(advice);
}

function foreignText(lines: readonly string[], extension: string): string | null {
  if (/^<(!doctype html|html)/i.test(lines[0])) return 'a web page, perhaps saved in place of the file that it shows';
  if (lines[0].startsWith('version https://git-lfs')) return 'a Git LFS pointer, not the file that it stands for';
  if (extension === 'dat-s') return 'a semidefinite program in the SDPA format';
  if (extension === 'nl') return "in AMPL's compiled nl format";
  const isLp = lines.some((line) => /^(subject to|st|s\.t\.)$/i.test(line)) && /^end$/i.test(lines.at(-1) ?? '');
  return isLp ? 'in the LP format' : null;
}

const STATEMENT =
  /:=|^\s*(var|param|set|minimize|maximize|subject to|s\.t\.)\s[^,;\t]*[:{=]|^\s*(var|param)\s[^;\t]*;\s*(#|$)/;
const DELIMITERS = /[,;\t| ]/g;

/** Whether the last lines are rows of cells, even if a name among them is a word of the language or begins with #. */
function isTabular(sample: string): boolean {
  const lines = sample.split('\n').filter((line) => /[^\s,;]/.test(line) && !/^\s*#\s/.test(line));
  if (lines.length < 2 || lines.some((line) => STATEMENT.test(line))) return false;
  const last = lines
    .slice(-SAMPLED_ROWS)
    .map((line) => line.replace(/"([^"]*)"/g, (_, cell: string) => cell.replace(DELIMITERS, '')));
  const splits = [...',;\t|'].map((delimiter) => last.map((line) => line.split(delimiter)));
  if (!last.some((line) => /[;<>=*^]| \+ /.test(line))) splits.push(last.map((line) => line.trim().split(/ +/)));
  return splits.some((rows) => {
    const { length } = rows[rows.length - 1];
    const full = rows.filter((cells) => cells.length === length && cells.some((cell) => quantityIn(cell.trim())));
    return 2 * full.length >= rows.length;
  });
}

export function recognizeText(text: string, name: string): TextFormat {
  const extension = /\.([\w-]+?)(\.gz)?$/.exec(name.toLowerCase())?.[1] ?? '';
  const lines = text
    .slice(0, SAMPLE_LENGTH)
    .split('\n')
    .map((line) => line.replace(/#.*/, '').trim())
    .filter((line) => line !== '' && !line.startsWith('*'));
  if (lines.length === 0) return 'model';
  if (/^VER$/i.test(lines[0])) return 'CBF';
  if (/^(NAME|ROWS|OBJSENSE|OBJNAME)\b/i.test(lines[0]) && lines.some((line) => /^ROWS$/i.test(line))) return 'MPS';
  const foreign = foreignText(lines, extension);
  if (foreign) throw new InputError(`The file is ${foreign}. ${OPENS}`);

  const has = (statement: RegExp): boolean => lines.some((line) => statement.test(line));
  if (/^data\s*;/.test(lines[0])) return 'data';
  const isNamedOtherwise = /^(mod|run|cbf|mps|qps)$/.test(extension);
  if (!isNamedOtherwise && isTabular(text.slice(0, SAMPLE_LENGTH))) return 'table';
  if (has(/(^|;)\s*(minimize|maximize|subject to|s\.t\.)\s/)) return 'model';
  if (has(/(^|;)\s*(param|set|var)[\s:]/)) return extension === 'dat' ? 'data' : 'model';
  if (extension === 'cbf') return 'CBF';
  if (extension === 'mps' || extension === 'qps') return 'MPS';
  const hasRowsOfNumbers = extension !== 'mod' && has(/^[-+.]?\d|[,;\t] *[-+.]?\d[\d.]*$/);
  return hasRowsOfNumbers || extension === 'csv' || extension === 'tsv' ? 'table' : 'model';
}
