import type { RunRequest, RunResult } from '../../run/result.ts';
import type { Problem } from '../../model/problem.ts';
import { runOf } from '../../testing/runs.ts';

/** Like `runOf`, but a run that does not end optimal makes the whole command fail. */
export function trial<Detail>(problem: Problem, request: RunRequest): ReturnType<typeof runOf<Detail>> {
  const run = runOf<Detail>(problem, request);
  if (run.result.status !== 'optimal') fail(`${request.method}: ${run.result.message}`);
  return run;
}

/** Two solutions of one problem must have the same objective, to twice the tolerance of each. */
export function expectAgreement(one: RunResult, other: RunResult, tolerance: number): void {
  const [a, b] = [one.objective ?? NaN, other.objective ?? NaN];
  if (!(Math.abs(a - b) <= 4 * tolerance * Math.max(1, Math.abs(a))))
    fail(`${one.method} has ${a}, ${other.method} ${b}.`);
}

function fail(message: string): void {
  console.error(message);
  process.exitCode = 1;
}

export const median = (values: readonly number[]): number => {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
};

export const SEEDS = Array.from({ length: 10 }, (_, k) => k + 1);
