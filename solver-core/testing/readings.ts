import { readModel, type ReadOptions } from '../language/read.ts';
import { evaluate } from '../model/calculus/evaluate.ts';
import type { Problem } from '../model/problem.ts';

export function problemFrom(text: string, options?: ReadOptions): Problem {
  const { problem, diagnostics } = readModel(text, options);
  if (!problem) throw new Error(diagnostics[0].message);
  return problem;
}

/** The value of an expression on data, after some statements. */
export const valueOf = (expression: string, statements = ''): number =>
  evaluate(problemFrom(`var unused; ${statements}\nmodel; minimize result: ${expression};`).objective, [0]);

/** The text after the repair that its first diagnostic offers. */
export function repaired(text: string, times = 1): string {
  const repair = readModel(text).diagnostics[0]?.repair;
  if (!repair || times === 0) return text;
  return repaired(text.slice(0, repair.span.from) + repair.insert + text.slice(repair.span.to), times - 1);
}
