// AMPL's rules for scope, sets and the order of commands.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { problemFrom } from '../testing/readings.ts';
import { readModel } from './read.ts';

/** The value of an expression, with statements before and after the variable that takes it as a bound. */
const valueIn = (before: string, expression: string, after = '') =>
  problemFrom(`${before} var z >= ${expression}; ${after}`).variables.lower[0];

const ARCS = 'set A := {(1, 2), (1, 3), (2, 3), (3, 1)};';

describe('a name in a tuple', () => {
  test.each([
    ['param s := 1;', 'sum {(s, j) in A} j', 5],
    ['param s := 3;', 'sum {(i, s) in A} i', 3],
    ['param s := 9;', 'sum {(s, j) in A} j', 0],
    ['param s := 1; param t := 3;', 'sum {(s, t) in A} 7', 7],
    ['param s := 1;', 'card({(s, j) in A} union {9})', 3],
    ['param s := 1;', 'card(setof {(s, j) in A} (j, s))', 2],
    ['param s := 2;', 'if forall {(s, j) in A} j = 3 then 1', 1],
    ['param s := 1; param p {(s, j) in A} := 10 * j;', 'p[3]', 30],
    ['param s default 1; param n := card({(s, j) in A}); let s := 2;', 'n', 1],
    ['param s := 1; param n default 0; for {(s, j) in A} let n := n + j;', 'n', 5],
    ['param s := 1;', 'sum {s in {2}, (s, j) in A} j', 3],
    ['', 'sum {i in 1..2, (i + 1, j) in A} j', 4],
  ])('slices if it has a value: %s %s', (declarations, expression, value) =>
    expect(valueIn(`${ARCS} ${declarations}`, expression)).toBe(value),
  );

  test.each([
    ['param n := sum {(s, j) in A} j; param s := 1;', 'n'],
    ['param s {1..2} := 1;', 'sum {(s, j) in A} j'],
    ['param s := sum {(s, j) in A} j;', 's'],
  ])('is a new index otherwise: %s %s', (declarations, expression) =>
    expect(valueIn(`${ARCS} ${declarations}`, expression)).toBe(9),
  );

  test('a sliced constraint has a row for each match, named by the free indices', () => {
    const { linear } = problemFrom(`${ARCS} param s := 1; var x {A}; cap {(s, j) in A}: x[s, j] <= 1;`);
    expect([...linear.upper].map((_, row) => linear.name(row))).toEqual(['cap[2]', 'cap[3]']);
  });
});

test.each([
  ['card({1..4} diff {2} union {8, 9})', 5],
  ['card({1, 2} union {2, 3} inter {3, 4} symdiff {1})', 2],
  ['card({1, 2} cross {3, 4} cross {5} diff {(1, 3, 5)})', 3],
  ['last({5, 6} union {1} diff {6})', 1],
])('%s is %d', (expression, value) => expect(valueIn('', expression)).toBe(value));

test('set operations give the members, in the order, that lists would', () => {
  const members = fc.uniqueArray(fc.integer({ min: 1, max: 24 }), { maxLength: 20 });
  const operations: Record<string, (a: number[], b: number[]) => number[]> = {
    union: (a, b) => [...new Set([...a, ...b])],
    inter: (a, b) => a.filter((m) => b.includes(m)),
    diff: (a, b) => a.filter((m) => !b.includes(m)),
    symdiff: (a, b) => [...a, ...b].filter((m) => a.includes(m) !== b.includes(m)),
  };
  // Each step starts from any earlier set, which must stay as it was.
  const step = fc.tuple(fc.nat(), fc.constantFrom('union', 'union', 'diff', 'diff', 'inter', 'symdiff'), members);
  const law = fc.property(fc.array(step, { maxLength: 8 }), (steps) => {
    const sets = [[3, 4, 5, 6, 7, 8]];
    const rules = ['3..8'];
    for (const [choice, operator, other] of steps) {
      rules.push(`S${choice % sets.length} ${operator} {${other.join(', ')}}`);
      sets.push(operations[operator](sets[choice % sets.length], other));
    }
    const declarations = rules.map((rule, k) => `set S${k} := ${rule};`);
    const uses = rules.map(
      (rule, k) => `var x${k} {i in 1..24} >= ord0(i, S${k}), <= if i in ${rule} then member(ord(i, S${k}), S${k});`,
    );
    const { lower, upper } = problemFrom([...declarations, ...uses].join('\n')).variables;
    const each = (value: (set: number[], i: number) => number) =>
      sets.flatMap((set) => Array.from({ length: 24 }, (_, k) => value(set, k + 1)));
    expect([...lower]).toEqual(each((set, i) => set.indexOf(i) + 1));
    expect([...upper]).toEqual(each((set, i) => (set.includes(i) ? i : 0)));
  });
  fc.assert(law, { seed: 1, numRuns: 200 });
});

test.each([
  ['param a default 1; param b default 2 * a; param c; let c := b; let a := 5;', 'b + 100 * c', 210],
  ['set S default {1, 2}; param p {S} default 1; let p[1] := 5; let S := S union {3};', 'sum {i in S} p[i]', 7],
  ['param p {1..3} default 1; let {i in 2..3} p[i] := p[i - 1] + 1;', 'p[3]', 2],
  ['param p {1..3} default 1; for {i in 2..3} let p[i] := p[i - 1] + 1;', 'p[3]', 3],
  ['set S default {}; let S := S union {1}; for {i in S} let S := S union {i + 1};', 'card(S)', 2],
])('commands run in order: %s', (script, expression, value) => expect(valueIn(script, expression)).toBe(value));

describe('solve', () => {
  const warnings = (text: string) => readModel(text).diagnostics.filter(({ severity }) => severity === 'warning');

  test('data after a single solve counts, and data for later declarations is passed over', () => {
    const report = 'solve; param label {S} symbolic; set R; param w {R}; param gap := z.val - 1;';
    const data = "data; param: S: label c := a 'A' 2  b 'B' 3; param: R: w := r 1; set R := r; param w := r 2;";
    expect(valueIn('set S; param c {S};', 'sum {s in S} c[s]', `${report} ${data}`)).toBe(5);
  });

  test('a data file may fill a later declaration', () => {
    const { problem } = readModel('param c; var z >= c; solve; param note;', {
      data: 'param note := 1; param c := 4;',
    });
    expect(problem?.variables.lower[0]).toBe(4);
  });

  test.each([
    'solve; let c := 2; solve;',
    'solve; data; param c := 2; solve;',
    'data; param c := 1; solve; reset data c; data; param c := 2; solve;',
    'solve; for {i in 2..3} { let c := i; solve; }',
    'solve; if c < 2 then solve;',
  ])('of several problems the first is solved, and a warning says so: %s', (script) => {
    const text = `param c default 1; var z >= c;\n${script}`;
    expect(problemFrom(text).variables.lower[0]).toBe(1);
    const told = warnings(text).filter(({ message }) => message.includes('more than once'));
    expect(told.map(({ span }) => span?.from)).toEqual([text.indexOf('solve')]);
  });

  test.each(['reset', 'update'])('data after solve and %s is left out', (command) =>
    expect(valueIn('param c default 1;', 'c', `solve; ${command} data c; data; param c := 2;`)).toBe(1),
  );

  test('one solve gets no warning', () => expect(warnings("var z; solve; printf 'solve'; display z;")).toEqual([]));
});

describe('Unicode', () => {
  test.each([
    ['\u00b5m', '\u00b5m'],
    ['\u00b5m', "'\u03bcm'"],
    ['\u03bcm', '"\u00b5m"'],
    ['Ko\u0308ln', 'K\u00f6ln'],
    ['K\u00f6ln', "'Ko\u0308ln'"],
    ['\ufb01sh', 'fish'],
    ['CO₂', 'CO₂'],
  ])('the member %s of a model is %s in data', (inModel, inData) =>
    expect(valueIn('set S;', `card(S inter {'${inModel}'})`, `data; set S := other ${inData};`)).toBe(1),
  );

  test('a raised digit is kept', () => expect(valueIn('', "card({'m²', 'm2'})")).toBe(2));

  test('data finds a name with a subscript', () => expect(valueIn('param c₁;', 'c1', 'data; param c₁ := 3;')).toBe(3));
});
