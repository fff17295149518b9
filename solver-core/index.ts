// The library. Everything that this file exports is a public promise.
import { InputError } from './model/messages/diagnostic.ts';
import {
  asCallback,
  asContent,
  asNumber,
  asObject,
  asOptionValue,
  asText,
  optional,
  recordOf,
} from './run/arguments.ts';
import { type Report, toReport } from './run/report.ts';
import { resultWithoutRun } from './run/result.ts';
import { Task } from './run/task.ts';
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
  readonly data?: string | Uint8Array | ArrayBuffer | null;
  /** For the gap and the violation; 1e-8 when absent. */
  readonly tolerance?: number;
  /** In seconds. A step that is under way may overrun it. */
  readonly timeLimit?: number;
  /** What messages call the source; `model` when absent. */
  readonly fileName?: string;
  /** Called after each iteration. Returning false stops the run with the best point so far. */
  readonly onIteration?: (iteration: TraceRow) => unknown;
  /** Called for whatever deserves a look but does not stop the run. */
  readonly onWarning?: (message: string) => void;
}

function taskFor(source: unknown, settings: unknown): Task {
  // `sources.map(solve)` passes an index.
  const given = typeof settings === 'number' ? {} : asObject(settings ?? {}, 'The second argument');
  const { method, options, tolerance, timeLimit, set, data, fileName, onIteration, onWarning, ...unknown } = given;
  const dataContent = optional(asContent, data, 'data');
  const sources = {
    model: { content: asContent(source, 'The source'), name: optional(asText, fileName, 'fileName') ?? 'model' },
    data: dataContent === undefined ? undefined : { content: dataContent, name: 'data' },
    parameters: optional(recordOf(asNumber), set, 'set'),
  };
  const request = {
    method: optional(asText, method, 'method'),
    options: optional(recordOf(asOptionValue), options, 'options'),
    tolerance: optional(asNumber, tolerance, 'tolerance'),
    timeLimit: optional(asNumber, timeLimit, 'timeLimit'),
  };
  const watch = optional(asCallback, onIteration, 'onIteration');
  const warn = optional(asCallback, onWarning, 'onWarning');
  for (const name of Object.keys(unknown)) warn?.(`solve has no option "${name}"; it was ignored.`);
  return new Task(sources, request, {
    onWarning: warn,
    onIteration: watch && ((iteration) => watch(toTraceRow(iteration)) !== false),
  });
}

/**
 * Solves a model, or the content of a CBF, MPS, QPS or MAT file, gzipped or not, on the calling thread.
 * Bad input gives a report with the status `error`, not an exception.
 */
export function solve(source: string | Uint8Array | ArrayBuffer, settings: SolveOptions | null = {}): Report {
  try {
    return taskFor(source, settings).solve();
  } catch (error) {
    if (error instanceof InputError) return toReport(null, resultWithoutRun('error', error.message), 0);
    throw error;
  }
}
