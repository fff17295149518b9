import { expect, test } from 'vitest';
import { Random } from '../model/random.ts';
import {
  disguised,
  DISGUISES,
  FINITE_PROBLEMS,
  SEMI_INFINITE_PROBLEMS,
  SINGLE_CONE_PROBLEMS,
} from '../testing/disguises.ts';
import { runOf } from '../testing/runs.ts';

const RUNS = 120;

test.each([
  ['auto', [...FINITE_PROBLEMS, ...SEMI_INFINITE_PROBLEMS]],
  ['interior-point', FINITE_PROBLEMS],
  ['constraint-generation', [...FINITE_PROBLEMS, ...SEMI_INFINITE_PROBLEMS]],
  ['exchange', SEMI_INFINITE_PROBLEMS],
  ['regularized-exchange', SEMI_INFINITE_PROBLEMS],
  ['branch-and-bound', SEMI_INFINITE_PROBLEMS],
  ['parametric', SINGLE_CONE_PROBLEMS],
])('units, shifts and redundant constraints change no verdict of %s', { timeout: 300_000 }, (method, problems) => {
  const random = new Random(7);
  const pairs = problems.flatMap((problem) => DISGUISES.map((disguise) => [problem, disguise]));
  const runs = Array.from({ length: Math.ceil(RUNS / pairs.length) }, () => pairs).flat();
  const inaccurate = [];
  for (const [problem, disguise] of runs) {
    const { text, factor } = disguised(problem, disguise, random);
    const { result, iterations } = runOf(text, { method });
    const { answer } = problem;
    if (result.status === 'inaccurate') inaccurate.push(text);
    else expect(result.status, text).toBe(typeof answer === 'number' ? 'optimal' : answer);
    if (typeof answer !== 'number') continue;
    const slack = 1e-6 * Math.max(1, Math.abs(answer));
    if (result.status === 'optimal') expect(Math.abs(result.objective / factor - answer), text).toBeLessThan(slack);
    const all = [...iterations, result];
    expect(Math.max(...all.map((each) => each.lowerBound ?? -Infinity)) / factor, text).toBeLessThan(answer + slack);
    expect(Math.min(...all.map((each) => each.upperBound ?? Infinity)) / factor, text).toBeGreaterThan(answer - slack);
  }
  expect(inaccurate.length, inaccurate.join('\n\n')).toBeLessThan(runs.length / 100);
});

test('the grid gives a true bound in any units, and is optimal only if it has missed nothing', () => {
  const random = new Random(7);
  for (const problem of SEMI_INFINITE_PROBLEMS) {
    for (const disguise of DISGUISES) {
      const { text, factor } = disguised(problem, disguise, random);
      const { result } = runOf(text, { method: 'grid' });
      expect(result.status, text).toBe(
        runOf(disguised(problem, 'rows', random).text, { method: 'grid' }).result.status,
      );
      if (typeof problem.answer !== 'number') continue;
      expect(result.lowerBound / factor, text).toBeLessThan(problem.answer + 1e-6);
      expect(result.lowerBound / factor, text).toBeGreaterThan(problem.answer - 0.05);
    }
  }
});
