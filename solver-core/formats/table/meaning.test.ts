import { describe, expect, it } from 'vitest';
import { solve } from '../../index.ts';
import { PROGRAMS, writtenTables } from '../../testing/written-tables.ts';

describe('tables as programs write them', () => {
  it.each(PROGRAMS)("%s: the clean table's answer, or an error for a total", (program) => {
    const faults = writtenTables(program, 80).flatMap(({ model, answer, text, content, hasTotal }) => {
      const { objective, message } = solve(model, { data: content });
      const isRight = hasTotal ? /may sum up the others/.test(message) : Math.abs(objective / answer - 1) < 1e-7;
      return isRight ? [] : [`${model.split('\n')[0]}\n${text}${message}`];
    });
    expect(faults.slice(0, 3)).toEqual([]);
  });
});

/** The value of an expression under a table, and all that was said about it. */
function read(declarations, expression, data) {
  const warnings = [];
  const [head, tail = ''] = declarations.split('data;');
  const model = `${head} var x >= ${expression}; minimize f: x; ${tail && `data; ${tail}`}`;
  const { objective, message } = solve(model, { data, onWarning: (warning) => warnings.push(warning) });
  return { objective, said: [...warnings, message].join('\n') };
}

const SET = 'set I; param c {I};';
const RANGE = 'param m; param t {1..m}; param y {1..m};';
const MATRIX = 'param m; param n; param A {1..m, 1..n};';
const GRID = 'set I; set J; param d {I, J};';
const SUM = 'sum {i in I} c[i]';
const ARCS = 'set N; set E within N cross N; param w {E}; param u {(i, j) in E};';

describe('a table read by what the model asks for', () => {
  it.each([
    [SET, SUM, 'k,c\n#1,3\n#2,4\n', 7],
    [SET, SUM, 'k,c\na,3\n# b,5\nd,4\n', 7, /line 3: .* left out as a comment/],
    [SET, SUM, 'k,c\na,"$1,200"\nb,($3.00)\nd, $-  \n', 1197],
    [SET, SUM, 'k,c\na,3 kg\nb,4.5 kg\n', 7.5, /without its unit, "kg"/],
    [SET, SUM, 'k,c\nvar 1,3\nminimize it,4\n', 7],
    [SET, SUM, 'k,c\na,1\nb,2\nd,3\n', 6, /last row is the sum/],
    [SET, SUM, 'k,c\nTotal cereal,5\nrye,2\n', 7, /read as data/],
    [SET, SUM, 'k,c,ref\na,3,\nb,4,12\n', 7, /"ref" fills no parameter/],
    [SET, "c['1A']", 'k,c\n2A,3\n1A,4\n', 4, /gives the subscripts/],
    [SET, "c['b']", 'c,k\n3,a\n4,b\n', 4],
    [SET, 'c[1]', ',c\n0,3\n1,4\n', 3],
    [SET, 'c[2]', 'c\n1,5\n7,25\n', 7.25],
    [SET, 'c[2]', '3\n4\n', 4],
    [`${SET} data; set I := p q;`, "c['q']", 'c\n3\n4\n', 4],
    ['set I; param c {I} default 9; data; set I := p q r;', SUM, 'k,c\nr,1\np,2\n', 12],
    ['set I; param c {I}; param e {I}; data; param: I: e := p 1 q 2;', "c['p']", 'k,c\nq,3\np,4\n', 4],
    ['set I ordered; param c {I};', 'c[first(I)]', 'I,c\n20,3\n10,4\n', 4, /sorted/],
    ['param c {i in 1..5} default 0;', 'c[4] + c[5]', 'i,c\n4,3\n2,8\n', 3],
    ['set I; param s {I} symbolic; param c {I};', "sum {i in I: s[i] = 'no'} c[i]", 'k,s,c\na,yes,1\nb,no,5\n', 5],
    ['set I; param cap {I} default 1; param c {I};', SUM, 'k,c,Capacity\na,3,1\n', 3, /Did you mean cap\?/],
    ['param rate; param fee;', 'rate + 2 * fee', 'name,value\nrate,3\nfee,4\n', 11, /fills no parameter/],
    [RANGE, 'y[3]', 't,0,1,2\ny,5,6,8\n', 8],
    [RANGE, 'y[1]', 'year,t,y\n2002,0,5\n2001,1,6\n', 5, /"year" fills no parameter/],
    [RANGE, 'y[2]', 't,y,2020\n0,5,1\n1,6,1\n', 6, /"2020" fills no parameter/],
    [RANGE, 'y[2]', 't y note\n0 5 cold\n1 6 warm\n', 6, /"note"/],
    [RANGE, 'y[2]', 't    y\n--   --\n0    5\n1    6\n', 6],
    [RANGE, 'y[2]', 't,y\n0,5\n,\n1,6\n', 6, /line 3: This row has no values/],
    [MATRIX, 'A[2,1]', '1,2,3\n4,5,6\n', 4],
    [MATRIX, 'A[2,1]', '0,1,2\n4,5,6\n', 4, /read as data/],
    [MATRIX, 'A[2,1]', 'a,1,5\nb,3,4\n', 3, /numbered/],
    [MATRIX, 'A[2,1]', 't,10,20\n0.5,1,2\n1.5,3,4\n', 3, /numbered/],
    [GRID, "d['b', 'd']", 'k,p,d\na,1,2\nb,3,4\n', 4],
    [SET, 'c[1]', 'w,c\n70,2\n50,3\n', 2, /"w" fills no parameter/],
    [RANGE, 'y[2]', 'Date,2020\nt,y\n0,1\n1,3\n', 3, /title/],
    [MATRIX, 'A[2,3]', 'a,b,c\n1,2,3\n4,5,6\n', 6, /numbered 1..n/],
    [MATRIX, 'A[2,1]', ',0,1\n0,5,6\n1,7,8\n', 7],
    [MATRIX, 'A[1,1]', '0,1,2\n5.0,6.5,1.0\n7.0,8.0,1.0\n', 5],
    [MATRIX, 'A[2,1]', '"V1" "V2"\n"1" 5 6\n"2" 7 8\n', 7, /numbered/],
    [MATRIX, 'A[2,1]', 'i,j,A\n1,1,5\n2,2,6\n1,2,7\n2,1,9\n', 9],
    [`${MATRIX} param y {1..m};`, 'A[2,2] + y[1]', 'x1,x2,y\n1,2,30\n4,5,60\n', 35, /numbered/],
    ['param n; param d {1..n, 1..n};', 'd[1,2]', ',q,p\np,7,0\nq,0,9\n', 7, /numbered/],
    [GRID, "d['b', 2]", 'I\\J,1,2\na,5,6\nb,7,8\n', 8],
    [GRID, "d['a', 'q']", 'J,I,d\nq,a,5\np,a,6\n', 5],
    [`${GRID} data; set I := a b; set J := p q;`, "d['a', 'q']", ',a,b\np,1,2\nq,5,9\n', 5],
    [ARCS, 'card(N) + sum {(i, j) in E} w[i,j] * u[i,j]', 'from,to,w,u\ns,a,2,3\na,t,4,5\n', 29],
  ])('%s %s in %j', (declarations, expression, data, value, words = /^Optimal/) => {
    expect(read(declarations, expression, data)).toEqual({
      objective: expect.closeTo(value, 4),
      said: expect.stringMatching(words),
    });
  });

  it.each([
    [SET, SUM, 'k,c\na,3 kg\nb,400 g\n', /line 3: .*"400 g", whose unit/],
    [SET, SUM, 'k,c\na,$3\nb,€4\n', /line 3: .*whose unit/],
    [SET, SUM, 'k,c\na,$3M\nb,$4M\nd,1\n', /line 2: .*not a number/],
    [SET, SUM, 'k,c\na,NA\nb,4\n', /line 2: .*"NA"/],
    [SET, SUM, 'k,c\na,unknown\nb,4\n', /line 2: .*"unknown"/],
    [SET, SUM, 'k,c\na,31\nb,47\nd,55\nEverything,133\n', /line 5: .*may sum up/],
    [SET, SUM, 'k,c\na,3\nb,4\n,7\n', /line 4: .*no subscript/],
    [SET, SUM, 'I,c\n1,3\n1,4\n', /line 3: .*"1" twice/],
    ['set I; param cost {I};', '0', 'k,costs\na,3\n', /Is "costs" meant for cost\?/],
    [RANGE, 'y[1]', 't,y\n-,-\n1,2\n', /line 2: .*"-"/],
    [RANGE, 'y[1]', 't,why\n0,1\n', /y\[1\] has no value.*"why" fills no parameter/],
    [RANGE, 'y[1]', '0 1\n2 3\n', /Add a header/],
    [GRID, '0', ',p,q,Total\na,1,2,3\nb,4,5,9\n', /column "Total" may sum up/],
    [GRID, '0', 'from,to,d\na,p,1\na,p,2\n', /line 3: .*twice/],
  ])('refuses %s %s in %j', (declarations, expression, data, words) => {
    expect(read(declarations, expression, data)).toEqual({ objective: null, said: expect.stringMatching(words) });
  });
});
