import { expect, test } from 'vitest';
import { solve } from '../index.ts';
import { bundle, completed } from './script-bundle.ts';
import { fileCommandsOf, joinScript } from './script.ts';

const listed = (files: Record<string, string>) => Object.entries(files).map(([name, text]) => ({ name, text }));
const MODEL = 'param a; param b default 0;\nvar x >= a + b;\nminimize f: x;\n';

test('files are joined whatever their order, each in its mode and up to its end', () => {
  const files = listed({
    'go.run': 'model "Base.mod"; data a.dat;\nparam c := 4; # model other.mod;\ninclude more.inc\nsolve;',
    'base.mod': `${MODEL}end;\nNotes.`,
    'a.dat': 'data;\nparam a := 1;\ninclude b.dat;\nend;',
    'b.dat': 'param b := 2;',
    'more.inc': 'for {i in 1..2} { include step.inc }',
    'step.inc': 'let a := a + c; # no line end',
  });
  for (const order of [files, [...files].reverse()]) expect(solve(bundle(order)!.text).objective).toBeCloseTo(11, 6);
});

test('each line knows where it came from', () => {
  const [script, ...files] = listed({ run: '\nmodel m; data d;\n\nsolve;', m: MODEL, d: '\n\nparam a := 1;' });
  const { text, origin } = joinScript(script, ({ path }) => files.find(({ name }) => name === path)!);
  const originOf = (start) => origin(text.split('\n').findIndex((line) => line.startsWith(start)) + 1);
  expect(['var', 'param a :=', 'solve'].map(originOf)).toEqual([
    { name: 'm', line: 2 },
    { name: 'd', line: 3 },
    { name: 'run', line: 4 },
  ]);
});

test('names, strings and comments are not commands', () => {
  const text = `var data; set S := {'; data a.dat;'}; /* ; include b; */ data <= 3; data >=1;
    minimize f: sum {model in S} data + 1; data; set T := model a.mod;`;
  expect(fileCommandsOf(text)).toEqual([]);
});

test('a table is no script, and a new model does not go into the open one', () => {
  expect(bundle([{ name: 'a.csv', text: 'data 2024\n1,2', isTable: true }])).toBeNull();
  const [data, model] = listed({ 'a.dat': 'param a := 3;', 'new.mod': MODEL });
  expect(solve(completed(`${MODEL}data a.dat;`, [data])!.text).objective).toBeCloseTo(3, 6);
  expect(completed(`${MODEL}data a.dat;`, [data, model])).toBeNull();
});

const doubling = Object.fromEntries(Array.from({ length: 30 }, (_, k) => [`f${k}`, `include f${k + 1};`.repeat(2)]));

test.each([
  [{ a: 'include b', b: '\ninclude a' }, 'b, line 2: A file cannot read itself: a → b → a.'],
  [{ a: 'model m;\ndata d;', m: MODEL }, 'a, line 2: d is not among the files'],
  [{ a: 'data d;\nsolve;', d: '\nset S := p q' }, 'd, line 2: The file ends inside a statement'],
  [{ a: 'data one/d;\ndata two/d;', d: '' }, 'cannot tell two/d from one/d'],
  [{ a: 'data d.csv;' }, 'is a table'],
  [{ ...doubling, f30: '' }, 'limit of 1,000 files'],
])('a faulty script is refused (%#)', (files, message) => {
  expect(() => bundle(listed(files))).toThrow(message);
});

test.each(['model a.mod; solve;', `${MODEL}data a.dat;`, 'include a.inc'])(
  'the library reads no file for %s',
  (text) => {
    expect(solve(text).message).toContain('needs another file');
  },
);
