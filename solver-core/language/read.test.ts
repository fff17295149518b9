import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { evaluate } from '../model/calculus/evaluate.ts';
import { problemFrom, valueOf } from '../testing/readings.ts';
import { readModel } from './read.ts';

describe('expressions', () => {
  test.each([
    ['-2^2', -4],
    ['2^3^2', 512],
    ['2**-1', 0.5],
    ['0^0', 1],
    ['7 - 2 - 1', 4],
    ['8 / 2 / 2', 2],
    ['7 mod 4 + 7 div 2', 6],
    ['(3 less 5) + (5 less 3)', 2],
    ['1. + .5 + 1e-1 + 1D1', 11.6],
    ['sum {i in 1..3} i * 2 + 1', 13],
    ['prod {i in 1..4} i', 24],
    ['sum {i in 1..0} i', 0],
    ['sum {i in 10..1 by -4} i', 18],
    ['card(0..0.3 by 0.1)', 4],
    ['sum {i in 1..3, j in i..3: j != 2} j', 10],
    ['max {i in {3, 9, 4}} i - min(2, -1)', 10],
    ['if 1 > 2 then 5', 0],
    ['if not 1 > 2 and 2 in 1..3 or 0 then 5 else 6', 5],
    ['if exists {i in 1..3} i > 2 then 1', 1],
    ['if forall {i in 1..3} i > 2 then 1', 0],
    ["card({'a', 'b'} union {'b', 'c'})", 3],
    ['card(1..5 diff 2..3) + 10 * card(1..5 inter 4..9)', 23],
    ['card(1..2 cross 1..3) + card(setof {i in -2..2} i^2)', 9],
    ['norm(3, {i in 1..4} 2)', 5],
    ['atan2(1, 0) / pi', 0.5],
    ['round(2.5) + floor(-0.5) + ceil(0.2) + trunc(1.26, 1)', 4.2],
    ['2 × 3 − 4 · ½ + 2² + 2⁻¹ + cos(π)', 7.5],
    ['1 /* 2 */ + # 3\n 4', 5],
    ['<<1, 3; 10, 20, 5>> 4', 55],
    ['<<{i in 1..2} i; {i in 0..2} i>> (0, 3)', -3],
  ])('%s is %d', (expression, value) => expect(valueOf(expression)).toBeCloseTo(value, 12));

  test('a formula means the same of variables, of an interval index and of data', () => {
    const { formula } = fc.letrec<{ formula: [string, (a: number, b: number) => number] }>((tie) => ({
      formula: fc.oneof(
        { maxDepth: 4 },
        fc.constantFrom<[string, (a: number, b: number) => number]>(
          ['a', (a) => a],
          ['b', (_, b) => b],
          ['2', () => 2],
          ['0', () => 0],
        ),
        ...(
          [
            ['(P + Q)', (p, q) => p + q],
            ['(P - Q)', (p, q) => p - q],
            ['P * Q', (p, q) => p * q],
            ['(P / (1 + (Q)^2))', (p, q) => p / (1 + q * q)],
            ['(-sin(P) * 3)', (p) => -Math.sin(p) * 3],
            ['max(P, Q)', Math.max],
            ['norm(P, 1, Q)', (p, q) => Math.hypot(p, 1, q)],
            ['sqrt(4 * (P)^2 + (Q)^2)', (p, q) => Math.hypot(2 * p, q)],
            ['(if a < b then P else Q)', null],
            ['(sum {i in 1..2} i * P)', (p) => 3 * p],
            ['(<<1; -1, 2>> (P))', (p) => -p + 3 * Math.max(p - 1, 0)],
          ] as [string, ((p: number, q: number) => number) | null][]
        ).map(([text, apply]) =>
          fc
            .tuple(tie('formula'), tie('formula'))
            .map(([[p, f], [q, g]]): [string, (a: number, b: number) => number] => [
              text.replace(/[PQ]/g, (hole) => (hole === 'P' ? p : q)),
              (a, b) => (apply ? apply(f(a, b), g(a, b)) : a < b ? f(a, b) : g(a, b)),
            ]),
        ),
      ),
    }));
    const point = fc.integer({ min: -20, max: 20 }).map((k) => k / 8);
    const law = fc.property(formula, point, point, ([text, truth], a, b) => {
      const { objective } = problemFrom(`var a; var b; minimize f: ${text};`);
      const [{ body }] = problemFrom(`var a; c {b in [-3, 3]}: ${text} <= b;`).semiInfinite;
      const values = [
        evaluate(objective, [a, b]),
        evaluate(body, [a], [b]) + b,
        valueOf(text, `param a := ${a}; param b := ${b};`),
      ];
      for (const value of values) expect(value).toBeCloseTo(truth(a, b), 7);
    });
    fc.assert(law, { seed: 1, numRuns: 300 });
  });
});

describe('data and commands', () => {
  const declared = 'set I; set J; param a {I, J} default 9;';
  const sets = 'data; set I := p q; set J := 1 2;';
  test.each([
    'param a := p 1 1  p 2 2  q 1 3;',
    'param a: 1 2 := p 1 2  q 3 .;',
    'param a (tr): p q := 1 1 3  2 2 .;',
    'param a := [p, *] 1 1  2 2  [q, *] 1 3;',
    'param a: 1 := p 1  q 3 : 2 := p 2;',
    'param: a := \'p\', 1, 1, "p" 2 2 # one more\n q 1 3;',
    "let {j in J} a['p', j] := j; let a['q', 1] := 3;",
  ])('%s fills the same table', (data) => {
    expect(valueOf("1000 * a['p',1] + 100 * a['p',2] + 10 * a['q',1] + a['q',2]", `${declared} ${sets} ${data}`)).toBe(
      1239,
    );
  });

  test.each([
    ['sum {f in F} u[f] * v[f]', 'set F; param u {F}; param v {F}; data; param: F: u v := 1st 2 3  New-York -1 4;', 2],
    ['sum {(2, j) in E} j', 'set E in {1..3, 1..3}; data; set E: 1 2 3 := 1 + - -  2 + - +;', 4],
    ["ord(next('b', S), S)", 'set S circular; data; set S := a b;', 1],
    ['sum {i in 1..2} card(S[i])', 'set S {1..2}; data; set S[1] := a; set S[2] := a b;', 3],
    ['f[30]', 'param f {i in 1..30} := if i < 3 then 1 else f[i-1] + f[i-2];', 832040],
    ['g[1]', 'param g {i in 1..5000} := if i = 5000 then 0 else g[i+1] + 1;', 4999],
    ['m', 'param n default 1; param m := 2 * n; let n := m; let n := m + 1;', 10],
    ['p[1] - p[2]', 'param p {i in 1..2} default i; let {i in 1..2} p[i] := p[3-i];', 1],
    [
      's',
      'param s default 0; for {i in 1..9} { if i = 2 then continue; else if i > 4 then break; let s := s + i; print s }',
      8,
    ],
    ['r', 'param r default 1; repeat { let r := (r + 2 / r) / 2; } until abs(r^2 - 2) < 1e-14;', Math.SQRT2],
    ['r', 'param r default 1; repeat while r > 1 { let r := 0; };', 1],
    ['p', 'var y := 3; var square = y^2; param p; let p := square + 1;', 10],
    ['f[0.5]', 'set T := interval[0, 1]; param f {t in T} := 4 * t;', 2],
    ['pi', 'param pi := 3;', 3],
    ["data['a']", "param data {{'a'}}; data; param data := a 4;", 4],
  ])('%s after %s', (expression, statements, value) => expect(valueOf(expression, statements)).toBeCloseTo(value, 12));

  test('a data file is read beside the model, and its faults have its own lines', () => {
    const model = 'param n; var x {1..n};';
    expect(problemFrom(model, { data: 'data;\nparam n := 4;' }).variables.count).toBe(4);
    expect(readModel(model, { data: 'param n := 4;\n\nparam m := 1;' }).diagnostics[0]).toMatchObject({
      severity: 'error',
      line: 3,
    });
  });

  test('starts, bounds and fixed variables', () => {
    const { variables } = problemFrom(
      'var x {i in 1..3} >= -i, <= 5 := i; var y; data; var x := 2 4; fix x[3]; let y := x[2] + 1;',
    );
    expect([...variables.start]).toEqual([1, 4, 3, 5]);
    expect([...variables.lower]).toEqual([-1, -2, 3, -Infinity]);
    expect([...variables.upper]).toEqual([5, 5, 3, Infinity]);
  });

  test('commands are passed over, and what follows solve is no part of the problem', () => {
    const { problem, diagnostics } = readModel(
      'var x; option solver minos; solve; display x.lb; c: x.val >= 1; for {i in 1..2} { solve; }',
    );
    expect(problem!.linear.matrix.rows).toBe(0);
    expect(diagnostics.map(({ severity }) => severity)).toEqual([
      'note',
      'note',
      'warning',
      'note',
      'warning',
      'warning',
    ]);
  });

  test('a bounded scalar is a slider, and an override must keep its bounds', () => {
    const model = 'param n integer >= 1, <= 8, := 3; param m := 2; var x {1..n*m};';
    expect(readModel(model, { overrides: { n: 5 } }).sliders).toEqual([
      { name: 'n', value: 5, min: 1, max: 8, integer: true },
    ]);
    expect(problemFrom(model, { overrides: { n: 5, m: 1 } }).variables.count).toBe(5);
    expect(() => problemFrom(model, { overrides: { n: 9 } })).toThrow('must be <= 8');
    expect(() => problemFrom(model, { overrides: { k: 1 } })).toThrow('no such param');
  });
});

describe('random data', () => {
  const draws = 'param u {1..2} := Uniform01(); param g {1..2} := Normal01();';

  test('the streams never change, because links depend on them', () => {
    expect(['u[1]', 'u[2]', 'g[1]', 'g[2]'].map((entry) => valueOf(entry, `option randseed 7; ${draws}`)))
      .toMatchInlineSnapshot(`
      [
        0.7441851833681539,
        0.4214224647944286,
        1.0701417855859054,
        0.21371400812040067,
      ]
    `);
  });

  test('a param depends on the seed, but not on its neighbours', () => {
    expect(valueOf('g[2]', `param other := Uniform01(); ${draws}`)).toBe(valueOf('g[2]', draws));
    expect(valueOf('g[2]', `option randseed 2; ${draws}`)).not.toBe(valueOf('g[2]', draws));
  });

  test.each([
    ['Normal(3, 4)', 3, 4],
    ['Uniform(-1, 5)', 2, 3],
  ])('%s has mean %d and variance %d', (call, mean, variance) => {
    const sample = `param n := 50000; param p {1..n} := ${call};`;
    expect(valueOf('sum {i in 1..n} p[i] / n', sample)).toBeCloseTo(mean, 1);
    expect(valueOf(`sum {i in 1..n} (p[i] - ${mean})^2 / n`, sample)).toBeCloseTo(variance, 1);
  });
});

describe('problems', () => {
  test('affine constraints become rows, with their names', () => {
    const { linear, variables, sense } = problemFrom(`set S := {'gold', 'a b'}; var x {S}; maximize f: x['gold'];
      s.t. cap {s in S}: 2 * x[s] + 1 <= 5 - x[s]; 3 >= x['gold'] - x['a b'] >= 1;`);
    expect([sense, variables.name(1), linear.name(0)]).toEqual([-1, "x['a b']", 'cap[gold]']);
    expect([...linear.matrix.value]).toEqual([3, 3, 1, -1]);
    expect([[...linear.lower], [...linear.upper]]).toEqual([
      [-Infinity, -Infinity, 1],
      [4, 4, 3],
    ]);
  });

  test('each instance and side of a constraint has its own box', () => {
    const { semiInfinite } = problemFrom('var x; band {k in 1..2, s in [0, k], t in [-1, 1]}: -1 <= x * s + t <= 2;');
    expect(semiInfinite.map(({ name, side, axes }) => `${name} ${side} ${axes[0].upper}`)).toEqual([
      'band[1] lower 1',
      'band[1] upper 1',
      'band[2] lower 2',
      'band[2] upper 2',
    ]);
    expect(semiInfinite.slice(0, 2).map(({ body }) => evaluate(body, [3], [1, 0.5]))).toEqual([-4.5, 1.5]);
  });

  test('a max over an interval becomes a variable above its body, and a min one below', () => {
    const problem = problemFrom('var x; minimize f: 2 * max {t in [0, 1]} (x - t) - min {t in [1, 2]} x * t;');
    expect(evaluate(problem.objective, [5, 7, 11])).toBe(25);
    expect(
      problem.suprema.map(({ constraint }) => evaluate(problem.semiInfinite[constraint].body, [5, 7, 11], [1])),
    ).toEqual([-3, -16]);
  });

  test('the root of a sum of squares is a norm, whose affine entries are rows', () => {
    const { objective } = problemFrom('var x {1..2}; minimize f: sqrt(sum {i in 1..20000} (x[1] - i * x[2])^2);');
    expect(objective).toMatchObject({ kind: 'norm', rows: { count: 20000 }, operands: [] });
  });

  test('a recurrence that uses each step twice stays small', () => {
    const { objective } = problemFrom(
      'var x; var v {i in 0..60} = if i = 0 then x^2 else v[i-1] + v[i-1]; minimize f: v[60];',
    );
    expect(evaluate(objective, [3])).toBe(9 * 2 ** 60);
  });

  test('the t variables of a SIPAMPL model are indices, once an option says so', () => {
    const model =
      'var t {1..1}; var x {1..2}; minimize fx: x[1]; s.t. tcons: norm(x[2], 1) <= x[1] * t[1]; s.t. bounds: 1 <= 2 * t[1] <= 4;';
    const { variables, semiInfinite, linear } = problemFrom(`${model} option solver nsips;`);
    expect([variables.count, variables.name(0), linear.matrix.rows, semiInfinite.length]).toEqual([2, 'x[1]', 0, 1]);
    expect(semiInfinite[0].axes).toEqual([{ name: 't[1]', lower: 0.5, upper: 2 }]);
    expect(evaluate(semiInfinite[0].body, [3, 0], [2])).toBe(-5);
    expect(readModel(model)).toMatchObject({ problem: { semiInfinite: [] }, diagnostics: [{ severity: 'warning' }] });
    expect(() => problemFrom(`${model} s.t. disc: t[1]^2 <= 2; option solver nsips;`)).toThrow('not a box');
  });
});
