import type { Iteration, RunRequest, RunResult } from '../run/result.ts';
import type { Problem } from '../model/problem.ts';
import { startRun } from '../run/driver.ts';
import { problemFrom } from './readings.ts';

/** A whole run, with every iteration kept. */
export function runOf<Detail = unknown>(
  model: string | Problem,
  request: RunRequest = {},
): { result: RunResult; iterations: Iteration<Detail>[] } {
  const run = startRun(typeof model === 'string' ? problemFrom(model) : model, request);
  const iterations: Iteration<Detail>[] = [];
  for (;;) {
    const next = run.next();
    if (next.done) return { result: next.value, iterations };
    iterations.push(next.value as Iteration<Detail>);
  }
}
