import katex from 'katex';
import { describe, expect, test } from 'vitest';
import { solve } from '../index.ts';
import { tokenize } from './lexer.ts';
import { readModel } from './read.ts';
import { columnKeywords } from './syntax/columns.ts';
import { toLatex, typeset } from './tex.ts';

const ROADS = `set V := 1..4; set E within V cross V := {(1,2), (1,3), (2,3), (2,4), (3,4)};
  param w {(i, j) in E} := i + j; param s := 1; param d := 4;`;
const BLEND = 'set N := 1..2; set F := 1..3; param a {i in N, j in F} := 1 + (i + j) mod 3;';

// Each model beside the same one written by rows.
const PAIRS = {
  'a blend with two-sided rows': [
    `${BLEND} minimize cost; s.t. need {i in N}: 4 * i <= to_come <= 20;
     var x {j in F} >= 0, obj cost j, coeff {i in N} need[i] a[i,j];`,
    `${BLEND} var x {j in F} >= 0; minimize cost: sum {j in F} j * x[j];
     s.t. need {i in N}: 4 * i <= sum {j in F} a[i,j] * x[j] <= 20;`,
  ],
  'rows that have terms of their own, and no commas': [
    `var y >= 1; maximize gain: 3 - y; s.t. room {1..2}: 10 >= y + to_come;
     var x {j in 1..4} >= 0 obj gain j coeff {if j > 2} room[1] 2 cover {i in 1..2: i = 2 and j <= 2} room[i];`,
    `var y >= 1; var x {1..4} >= 0; maximize gain: 3 - y + sum {j in 1..4} j * x[j];
     s.t. y + 2 * x[3] + 2 * x[4] <= 10; s.t. y + x[1] + x[2] <= 10;`,
  ],
  'a maximum flow with guarded ends': [
    `${ROADS} maximize flow 'vehicles'; node at {V diff {s, d}};
     arc x {(i, j) in E} >= 0, <= w[i,j], from {if i != s} at[i], to {if j != d} at[j], obj {if i = s} flow 1;`,
    `${ROADS} var x {(i, j) in E} >= 0, <= w[i,j]; maximize flow: x[1,2] + x[1,3];
     s.t. at {k in 2..3}: sum {(i, k) in E} x[i,k] = sum {(k, j) in E} x[k,j];`,
  ],
  'a path with a side constraint': [
    `${ROADS} minimize time; node at {i in V}: net_out = (if i = s then 1) - (if i = d then 1);
     arc x {(i, j) in E} >= 0 from at[i] to at[j] obj time w[i,j]; s.t. toll: x[2,4] <= 0.25;`,
    `${ROADS} var x {E} >= 0; minimize time: sum {(i, j) in E} w[i,j] * x[i,j]; s.t. toll: x[2,4] <= 0.25;
     s.t. at {k in V}: sum {(k, j) in E} x[k,j] - sum {(i, k) in E} x[i,k] = (if k = s then 1) - (if k = d then 1);`,
  ],
  'gains at both ends': [
    `param loss := 0.2; minimize cost; node well: 0 <= net_out <= 100; node town: net_in = 8;
     arc pipe >= 0, <= 5, from well 2, to town (1 - loss), obj cost 1; arc cart >= 0, to town, obj cost 3;`,
    'var p >= 0, <= 5; var c >= 0; minimize cost: p + 3 * c; s.t. 2 * p <= 100; s.t. 0.8 * p + c = 8;',
  ],
  'an indexed objective': [
    'minimize cost {k in 1..2}; s.t. c: to_come >= 2; var x, obj {k in 1..2} cost[k] 3 * k, coeff c 1;',
    'var x >= 2; minimize cost: 3 * x;',
  ],
  'dual starts': [
    `var x; minimize f: x; s.t. c := 1: x >= 2; d {i in 1..2} default i: x >= i + 1;
     let c := 2; for {i in 1..2} let d[i] := 0; data; var d := 1 5 2 6;`,
    'var x >= 3; minimize f: x;',
  ],
  'the new words as names': [
    `var node; param arc := 2; param to_come := 1; param obj := 1; var from >= obj; var net_in >= arc;
     minimize node; node >= arc + to_come + from + net_in; arc * from >= 4;`,
    'var x >= 7; minimize x;',
  ],
};

describe.each(Object.entries(PAIRS))('%s', (_, [columnwise, byRows]) => {
  test('has the optimum of the model by rows', () => {
    const objective = expect.closeTo(solve(byRows).objective!, 5);
    expect(solve(columnwise)).toMatchObject({ status: 'optimal', objective });
  });

  test('is typeset', () => {
    for (const line of typeset(columnwise)!) expect(katex.renderToString(line)).toContain('katex');
  });
});

test('rows are typeset as if they had been written out', () => {
  const [columnwise, byRows] = PAIRS['a blend with two-sided rows'];
  expect(toLatex(columnwise)).toBe(toLatex(byRows));
  const head = 'set V; set E within V cross V;';
  expect(toLatex(`${head} node n {i in V}: net_in = 1; arc x {(i, j) in E} from n[i], to n[j] 2;`)).toBe(
    toLatex(`${head} var x {E}; s.t. n {i in V}: sum {(k, i) in E} 2 * x[k,i] - sum {(i, j) in E} x[i,j] = 1;`),
  );
});

test.each([
  ['s.t. need: to_come >= 1; var x coeff neet 1;', 'Did you mean need?'],
  ['var x coeff c 1; s.t. c: to_come >= 1;', 'used before it is declared'],
  ['var y; s.t. c: y >= 1; var x coeff c 1;', 'Write to_come in it'],
  ['s.t. c: to_come >= 1; arc x from c;', 'c is a constraint'],
  ['node n {1..2}; arc x {i in 1..3} to n[i];', 'There is no n[3]'],
  ['node n {1..2}; arc x to n;', 'takes 1 subscript'],
  ['var y; s.t. c: to_come >= 1; var x coeff c y;', 'cannot depend on the variable y'],
  ['s.t. c: to_come >= 1; var x coeff c;', 'a coefficient'],
  ['s.t. c {t in [0, 1]}: to_come >= t; var x coeff c 1;', 'over an interval'],
  ['var x; s.t. c: net_in >= x;', 'only in a node'],
  ['var x; minimize cost;', 'not declared'],
  ['var x; s.t. c := y: x >= 1;', 'not declared'],
  ['var x; s.t. c: x >= 1; let c[1] := 2;', 'no subscript'],
])('%s is refused', (text, message) => {
  expect(readModel(text).diagnostics[0]).toMatchObject({
    severity: 'error',
    message: expect.stringContaining(message),
  });
});

test('the new words are highlighted only where they are keywords', () => {
  const keywords = (text) => [...columnKeywords(tokenize(text))].map((token) => token.text).join(' ');
  expect(keywords(PAIRS['gains at both ends'][0])).toBe('node net_out node net_in arc from to obj arc to obj');
  expect(keywords(PAIRS['the new words as names'][0])).toBe('');
});
