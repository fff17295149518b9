// A run as a table, one row for each iteration. Its columns are a public promise.
import Papa from 'papaparse';
import { finiteOrNull } from '../protocol/method.ts';
import type { Iteration } from './result.ts';

/** One iteration in figures. What is unknown is null. */
export interface TraceRow {
  /** From 1. */
  readonly iteration: number;
  readonly method: string;
  readonly seconds: number;
  readonly objective: number | null;
  readonly lowerBound: number | null;
  readonly upperBound: number | null;
  /** The largest violation that the method found at this iterate. */
  readonly violation: number | null;
  /** How many indices the iteration kept, added and dropped. */
  readonly kept: number;
  readonly added: number;
  readonly dropped: number;
  /** How many finite problems or Newton systems have been solved so far. */
  readonly subproblems: number;
  readonly summary: string;
}

const COLUMNS: readonly (keyof TraceRow)[] = [
  'iteration',
  'method',
  'seconds',
  'objective',
  'lowerBound',
  'upperBound',
  'violation',
  'kept',
  'added',
  'dropped',
  'subproblems',
  'summary',
];

export function toTraceRow(iteration: Omit<Iteration, 'x' | 'detail'>): TraceRow {
  return {
    iteration: iteration.number,
    method: iteration.method,
    seconds: iteration.seconds,
    objective: finiteOrNull(iteration.objective),
    lowerBound: finiteOrNull(iteration.lowerBound),
    upperBound: finiteOrNull(iteration.upperBound),
    violation: finiteOrNull(iteration.violation),
    kept: iteration.kept.length,
    added: iteration.added.length,
    dropped: iteration.dropped.length,
    subproblems: iteration.subproblems,
    summary: iteration.summary,
  };
}

export type Cell = string | number | null;

/** Text that a spreadsheet would take for a formula gets an apostrophe in front. Numbers stay numbers. */
export function toCsv(rows: readonly (readonly Cell[])[]): string {
  return `${Papa.unparse(rows as Cell[][], { escapeFormulae: /^(\s*[=+\-@]|[\t\r])/ })}\r\n`;
}

const cells = (row: TraceRow): Cell[] => COLUMNS.map((column) => row[column]);

export const traceCsv = (rows: readonly TraceRow[]): string => toCsv([COLUMNS, ...rows.map(cells)]);

/** One more line for a table that `traceCsv` began. */
export const traceCsvLine = (row: TraceRow): string => toCsv([cells(row)]);
