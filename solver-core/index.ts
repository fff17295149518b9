// The library. Everything that this file exports is a public promise.
import type { Report } from './run/report.ts';
import { type Listener, Task } from './run/task.ts';
import { toTraceRow, type TraceRow } from './run/trace.ts';

export type { Status } from './protocol/method.ts';
export type { Report, TraceRow };

export interface SolveOptions {
  /** A method's ID; `auto` when absent. */
  readonly method?: string;
  /** The method's own options, by name. */
  readonly options?: Readonly<Record<string, string | number | boolean>>;
  /** New values for scalar parameters of the model. */
  readonly set?: Readonly<Record<string, number>>;
  /** The content of an AMPL data file, or of a CSV table whose header names parameters. */
  readonly data?: string | Uint8Array;
  /** For the gap and the violation; 1e-8 when absent. */
  readonly tolerance?: number;
  /** In seconds. A step that is under way may overrun it. */
  readonly timeLimit?: number;
  /** What messages call the source; `model` when absent. */
  readonly fileName?: string;
  /** Called after each iteration. Returning false stops the run with the best point so far. */
  readonly onIteration?: (iteration: TraceRow) => boolean | void;
  /** Called for whatever deserves a look but does not stop the run. */
  readonly onWarning?: (message: string) => void;
}

/**
 * Solves a model, or the content of a CBF, MPS, QPS or MAT file, gzipped or not, on the calling thread.
 * Bad input gives a report with the status `error`, not an exception.
 */
export function solve(source: string | Uint8Array, settings: SolveOptions = {}): Report {
  const { method, options, tolerance, timeLimit, set, data, fileName = 'model', onIteration, onWarning } = settings;
  const sources = {
    model: { content: source, name: fileName },
    data: data === undefined ? undefined : { content: data, name: 'data' },
    parameters: set,
  };
  const listener: Listener = {
    onWarning,
    onIteration: onIteration && ((iteration) => onIteration(toTraceRow(iteration))),
  };
  return new Task(sources, { method, options, tolerance, timeLimit }, listener).solve();
}
