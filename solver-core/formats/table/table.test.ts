import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { solve } from '../../index.ts';
import { InputError } from '../../model/messages/diagnostic.ts';
import { withData } from '../data-section.ts';
import { Declarations } from './declarations.ts';
import { withTable } from './insert.ts';
import { offerMapping } from './offer.ts';
import { readTable } from './read.ts';

const CLEAN = 't,y\n0.5,-1200.25\n1.5,3\n';
const COLUMNS = [
  { heading: 't', values: [0.5, 1.5] },
  { heading: 'y', values: [-1200.25, 3] },
];

const numbersIn = (text, choices?) =>
  readTable(text, choices).columns.flatMap(({ heading, values, isText }) => (isText ? [] : [{ heading, values }]));

function added(modelText, text, columns?) {
  const [model, table] = [new Declarations(modelText), readTable(text)];
  return withTable(model, table, columns ? { columns, keys: [] } : offerMapping(model, table).mapping).text;
}

function faultOf(text) {
  try {
    return added('', text);
  } catch ({ diagnostic }) {
    return `${diagnostic.line}: ${diagnostic.message}`;
  }
}

describe('reading a table', () => {
  it.each([
    CLEAN,
    't\ty\r\n0.5\t-1200.25\r\n1.5\t3',
    't;y\n0,5;-1200,25\n1,5;3\n',
    'sep=;\nt;y\n0,5;-1.200,25\n1,5;3\n',
    'Run 7, by the window;\n\nt;y\n0,5;−1 200,25\n;\n1,5;3\n',
    'Measurements,\n"t","y"\n"0.5","-1,200.25"\n150%,3e0\n',
    '# a remark\n  t      y\n0.5  -1200.25\n1.5   +3\n',
    't y\n0,5 -1200,25\n1,5 3\n',
    ',t,y,note\n,0.5,-1200.25,cold\n,1.5,3,\n',
    '```csv\nt,y\n0.5,-1200.25\n1.5,3\n```\n',
    '| t | y |\n|---|---|\n| .5 | -1200.25 |\n| 1.5 | 3 |\n',
  ])('finds the same columns in %j', (text) => {
    expect(numbersIn(text)).toEqual(COLUMNS);
  });

  it('takes a first column of text for the names of the rows', () => {
    for (const header of ['food,cost', ',cost', 'cost']) {
      const text = `${header}\nbread,2\nred wine,7\n`;
      expect(numbersIn(text)).toEqual([{ heading: 'cost', values: [2, 7] }]);
      expect(added('', text)).toContain("set ROWS := bread 'red wine';");
    }
  });

  it.each([
    ['t;y\n1;1,234\n2;5\n', /^2: "1,234" is ambiguous: it may be 1234 or 1.234/],
    ['1,5\n2,7\n', /^1: "1,5" is ambiguous: it may be one number or two/],
    ['t;y\n0,5;1\n1.5;2\n', /^3: Column 1 has "1.5", which is not a number with a decimal comma/],
    ['t,y\n1,\n2,3\n3,4\n', /^2: Column 2 has no value/],
    ['t,y\n1,2\n\n2,NaN\n', /^4: Column 2 has "NaN"/],
    ['k,y\na,1\nb,2\nTotal,3\n', /^4: The row "Total" may sum up the others/],
    ['t,y\n1,1e999\n', /^2: .*too large/],
    ['t,y\n1,2\n2,3,5\n3,4\n', /^3: The row has more cells than the header/],
    ['t,y\n1,2\n"2,3\n', /^3: A quotation mark is never closed/],
  ])('names the line of the fault in %j', (text, message) => {
    expect(faultOf(text)).toMatch(message);
  });

  it('lets the user settle an ambiguity', () => {
    expect(numbersIn('1,5\n2,7\n', { decimal: ',' })).toEqual([{ heading: '', values: [1.5, 2.7] }]);
    expect(readTable('1,5\n2,7\n', { decimal: '.' }).columns).toHaveLength(2);
    expect(numbersIn('2019;2020\n1;2\n', { hasHeader: true })[1]).toEqual({ heading: '2020', values: [2] });
  });

  it('ends in finite columns or a diagnostic, whatever the damage', () => {
    const insertion = fc.string({ unit: fc.constantFrom(...',;."\n\t -0e%x|#'), maxLength: 4 });
    const changes = fc.array(fc.tuple(fc.nat(CLEAN.length), fc.nat(3), insertion), { maxLength: 4 });
    const property = fc.property(changes, (edits) => {
      const text = edits.reduce((old, [at, cut, insert]) => old.slice(0, at) + insert + old.slice(at + cut), CLEAN);
      try {
        return !/NaN|Infinity|undefined/.test(added('', text));
      } catch (error) {
        return error instanceof InputError;
      }
    });
    fc.assert(property, { seed: 1, numRuns: 2000 });
  });
});

describe('a table as the data of a model', () => {
  const POINTS = 'T (s),Y\n0,1\n1,3\n2,5\n3,7\n';
  const fit = (declarations, set) =>
    `${declarations} var a; var b; minimize f: sum {i in ${set}} (a + b*t[i] - y[i])^2 + sum {i in ${set}} 1;`;

  it.each([
    ['a size with no value', fit('param m; param t {1..m}; param y {i in 1..m};', '1..m')],
    ['a size with another value', fit('param m integer, := 9; param t {1..m}; param y {1..m};', '1..m')],
    ['a set with no members', fit('set I; param t {I}; param y {I} >= 0;', 'I')],
    ['formulas for the parameters', fit('set I := 0..7; param t {i in I} := i; param y {i in I}, := sin(i);', 'I')],
    ['older data', `${fit('set I; param t {I}; param y {I};', 'I')} data; param: I: t y := a 1 2 b 3 4; solve;`],
  ])('fits a model that has %s', (_, model) => {
    const { objective, x } = solve(model, { data: POINTS });
    expect([objective, x.a, x.b]).toEqual([4, 1, 2].map((value) => expect.closeTo(value, 5)));
  });

  it('declares what the model lacks, and replaces its own data the next time', () => {
    const model = 'var a;\nminimize f: sum {i in ROWS} (a - y[i])^2;\n';
    const once = added(model, POINTS, ['', 'y']);
    expect(solve(once).x.a).toBeCloseTo(4, 6);
    expect(solve(added(once, 'y\n1\n2\n', ['y'])).x.a).toBeCloseTo(1.5, 6);
  });

  it('fills a matrix, with names for its rows and columns', () => {
    const model = "set I; set J; param A {I, J}; var x; minimize f: (x - A['red wine', 'in'])^2;";
    expect(solve(model, { data: "food,cost,in\nbaker's,1,2\nred wine,3,4\n" }).x.x).toBeCloseTo(4, 6);
  });

  it('says why a name will not do', () => {
    const attempt = (columns) => () => added('var x; param n := 1;', CLEAN, columns);
    expect(attempt(['x', ''])).toThrow('x is a var of the model');
    expect(attempt(['n', ''])).toThrow('n has 0 subscripts in the model');
    expect(attempt(['a b', ''])).toThrow('"a b" cannot name a parameter');
    expect(solve('var x; param w {1..2};', { data: CLEAN }).message).toMatch(/^data: No heading .*\(w\)/);
  });

  it('puts a data file into the text, in place of older values', () => {
    const model = withData(
      'param n; param k; var x; minimize f: (x - n - k)^2; data; param n := 1; param k := 5;',
      'data;\nparam n := 2;\nend;',
    );
    expect(solve(model).x.x).toBeCloseTo(7, 6);
  });
});
