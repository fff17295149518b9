// For tests: a setup solved in Node, as the page's worker would solve it.
import { readFileSync } from 'node:fs';
import { readModel } from '../../solver-core/language/read.ts';
import type { Iteration, RunResult } from '../../solver-core/run/result.ts';
import type { Problem } from '../../solver-core/model/problem.ts';
import { runOf } from '../../solver-core/testing/runs.ts';
import { completeSetup, type PartialSetup, requestOf } from '../state/setup.ts';

export const EXAMPLES = new URL('../../public/examples/', import.meta.url);

export interface Solved {
  readonly problem: Problem;
  readonly iterations: readonly Iteration[];
  readonly result: RunResult;
}

export function solved(model: string, partial?: Omit<PartialSetup, 'text'>): Solved {
  const setup = completeSetup({ ...partial, text: readFileSync(new URL(`${model}.mod`, EXAMPLES), 'utf8') });
  const { problem, diagnostics } = readModel(setup.text, { overrides: setup.sliders });
  if (!problem) throw new Error(diagnostics[0].message);
  return { problem, ...runOf(problem, requestOf(setup)) };
}
