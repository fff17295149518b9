// Methods and the verifier work in natural units. This puts what they find back into the units as typed.
import type { Iteration, RunResult } from './result.ts';
import { METHODS } from '../methods/table.ts';
import type { Problem } from '../model/problem.ts';
import { inTypedUnits, rescaled } from '../model/units/rescale.ts';
import { naturalUnits } from '../model/units/units.ts';

export function inNaturalUnits(problem: Problem): Problem {
  const units = naturalUnits(problem);
  return units ? rescaled(problem, units) : problem;
}

export function iterationAsTyped(problem: Problem, iteration: Iteration): Iteration {
  const { units } = problem.variables;
  if (!units) return iteration;
  const { x, incumbent, detail } = iteration;
  const method = METHODS.find(({ id }) => id === iteration.method);
  return {
    ...iteration,
    x: inTypedUnits(problem, x),
    incumbent: incumbent && { ...incumbent, x: inTypedUnits(problem, incumbent.x) },
    detail: method?.detailInUnits?.(detail, units) ?? detail,
  };
}

export const resultAsTyped = (problem: Problem, result: RunResult): RunResult => ({
  ...result,
  x: result.x && inTypedUnits(problem, result.x),
});
