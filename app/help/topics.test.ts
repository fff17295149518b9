import { expect, test } from 'vitest';
import { FUNCTION_NAMES as COMPILED } from '../../solver-core/language/compile/calls.ts';
import { readModel } from '../../solver-core/language/read.ts';
import { FUNCTION_NAMES } from '../editor/vocabulary.ts';
import { LANGUAGE } from './topics.ts';
import { FUNCTIONS } from '../../solver-core/model/calculus/functions.ts';
import { evaluate } from '../../solver-core/model/calculus/evaluate.ts';
import { toLatex } from '../../solver-core/language/tex.ts';

test('the language help is one correct model', () => {
  expect(readModel(LANGUAGE.map(([line]) => line).join('\n')).diagnostics).toEqual([]);
});

test('the compiler knows every function that the editor offers', () => {
  expect(COMPILED).toEqual(expect.arrayContaining([...FUNCTION_NAMES]));
});

test.each(Object.entries(FUNCTIONS))('the editor offers %s, and the language takes it of a variable', (name, f) => {
  expect(FUNCTION_NAMES).toContain(name);
  const model = `var x; minimize cost: ${name}(x);`;
  const at = Math.max(f.domain.lo, 0) + 0.43;
  expect(evaluate(readModel(model).problem.objective, [at])).toBe(f.value(at));
  expect(toLatex(model)).toContain([f.tex ?? name].flat()[0].replace('\\exp', '\\mathrm{e}'));
});
