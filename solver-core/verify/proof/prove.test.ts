import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { solveFinite } from '../../finite/solve.ts';
import { evaluate } from '../../model/calculus/evaluate.ts';
import { noMultipliers } from '../../model/multipliers.ts';
import type { Problem } from '../../model/problem.ts';
import { atIndices } from '../../model/traversal/substitute.ts';
import { problemFrom } from '../../testing/readings.ts';
import type { Dual } from '../evidence.ts';
import { proveBound, proveInfeasible } from './prove.ts';

/** The solver's multipliers, with the first semi-infinite constraint at the given indices. */
function dualOf(problem: Problem, at: readonly number[] = []): Dual {
  const points = at.map((t) => ({ constraint: 0, at: [t] }));
  const { x, multipliers } = solveFinite(atIndices(problem, points), { tolerance: 1e-10 });
  const rest = multipliers.constraints.slice(problem.constraints.length);
  return { x, finite: multipliers, indices: points.map((point, k) => ({ point, multiplier: rest[k] })) };
}

function boundOf(model: string, target: number, at?: readonly number[]) {
  const problem = problemFrom(model);
  return proveBound(problem, dualOf(problem, at), { target });
}

function expectProved(model: string, optimum: number, at?: readonly number[], unit = Math.max(1, Math.abs(optimum))) {
  const target = optimum - 1e-8 * unit;
  const bound = boundOf(model, target, at) ?? NaN;
  expect(bound).toBeGreaterThanOrEqual(target);
  expect(bound).toBeLessThanOrEqual(optimum + 1e-15 * unit);
}

const XY = 'var x; var y;';
const POSITIVE = 'var x >= 0; var y >= 0;';
const GRID = [0, 0.25, 0.5, 0.75, 1];

const KNOWN: [name: string, model: string, optimum: number, at?: number[]][] = [
  ['a vertex', `${XY} minimize f: x + y; s.t. a: 3*x + y >= 1; s.t. b: x + 3*y >= 1;`, 0.5],
  ['dependent columns', `${XY} var unused; minimize f: 0.1*x + 0.3*y; s.t. a: 0.1*x + 0.3*y >= 1;`, 1],
  ['a row that can have no weight', `${XY} minimize f: x; s.t. a: x >= 1; s.t. b: y >= x;`, 1],
  ['a split variable', `${POSITIVE} var w >= 0; minimize f: x-y+w; s.t. a: x-y+2*w = 1; s.t. b: x-y >= -3;`, -1],
  ['a singular square', `${XY} minimize f: (x + 3*y - 1)^2 + (x + 3*y)^2;`, 0.5],
  ['a definite form', `${XY} minimize f: x^2 + x*y + y^2 - x;`, -1 / 3],
  ['a singular form', `${XY} minimize f: 9*x^2 + 6*x*y + y^2 - 3*x - y;`, -0.25],
  ['kinks', `${XY} minimize f: abs(x - 1) + max(y - 2, 4 - 2*y) + (x + y) / 4;`, 0.75],
  ['the apex of a norm', `${XY} minimize f: norm(x, y) + 0.5*x + 0.6*y;`, 0],
  ['a cone', `${XY} minimize f: 3*x + 4*y; s.t. a: norm(x, y) <= 2;`, -10],
  ['a root of squares', `${XY} minimize f: sqrt(1 + x^2 + y^2) + 0.6*x;`, 0.8],
  ['a flat minimum', 'var x; minimize f: (x - 1)^4;', 0],
  ['exponentials', `${XY} minimize f: exp(x) + exp(-x) + 2^y + 2^(-y);`, 4],
  ['logarithms', `${XY} minimize f: -log(x) - log(y) - log(1 - x - y);`, 3 * Math.log(3)],
  ['entropy', `${POSITIVE} minimize f: x*log(x) + y*log(y); s.t. a: x + y = 1;`, -Math.LN2],
  ['a geometric mean', `${POSITIVE} minimize f: -sqrt(x*y); s.t. a: x + 4*y <= 4;`, -1],
  ['a hyperbola', `${POSITIVE} minimize f: x + 2*y; s.t. a: x*y >= 2;`, 4],
  ['a ratio', `${POSITIVE} minimize f: x + y; s.t. a: (x + 1) / (y + 1) >= 2;`, 1],
  ['a line above exp', `${XY} minimize f: x + y/2; s.t. a {t in [0, 1]}: x + t*y >= exp(t);`, (1 + Math.E) / 2, GRID],
  ['one active index', `${XY} minimize f: x + y/2; s.t. a {t in [0, 1]}: x + t*y >= sin(t);`, Math.sin(0.5), [0.5]],
  ['an index at the end', `${XY} minimize f: x; s.t. a {t in [0, 1]}: x + t*y >= sin(t);`, 0, GRID],
  ['a minimax fit', `${XY} var r; minimize f: r; s.t. a {t in [0, 1]}: abs(t^2 - x - t*y) <= r;`, 0.125, GRID],
  ['moving discs', `${XY} minimize f: y; s.t. a {t in [0, 1]}: (x - 6*t)^2 + y^2 <= 25;`, -4, GRID],
];

const INFEASIBLE: [model: string, at?: number[]][] = [
  [`${XY} s.t. a: x + y <= 1; s.t. b: x + y >= 2;`],
  [`${XY} s.t. a: 1e-12*x + 1e-12*y <= 1e-12; s.t. b: x >= 1; s.t. c: 3*y - x >= 0;`],
  [`${XY} s.t. a: norm(x, y) <= 1; s.t. b: x + y >= 2;`],
  [`${XY} s.t. a: x^2 + y^2 <= 1; s.t. b: x + y >= 1.41422;`],
  [`${XY} s.t. a: x^2 + y^2 <= 1; s.t. b: (x - 3)^2 + (y - 1)^2 <= 1;`],
  [`${XY} s.t. a: exp(x) + exp(y) <= 1; s.t. b: x + y >= -1;`],
  [`${XY} s.t. a {t in [0, 1]}: abs(t^2 - x - t*y) <= 0.124;`, GRID],
];

describe('a proved bound', () => {
  it.each(KNOWN)('is within the gap for %s', (_, model, optimum, at) => expectProved(model, optimum, at));

  it.each([1e-12, 1e-6, 1e6, 1e12])('does not depend on a unit of %s', (unit) => {
    const problem = (x: number, row: number, f: number) =>
      `${XY} minimize f: ${f} * (${x}*x + y/2); s.t. a {t in [0, 1]}: ${row} * (${x}*x + t*y) >= ${row} * exp(t);`;
    const { x, indices } = dualOf(problemFrom(problem(1, 1, 1)), GRID);
    for (const [ofX, ofRow, ofF] of [
      [unit, 1, 1],
      [1, unit, 1],
      [1, 1, unit],
      [unit, 1 / unit, unit],
    ]) {
      const scaled = problemFrom(problem(ofX, ofRow, ofF));
      const dual = {
        x: Float64Array.of(x[0] / ofX, x[1]),
        finite: noMultipliers(scaled),
        indices: indices.map(({ point, multiplier }) => ({ point, multiplier: [(multiplier[0] * ofF) / ofRow] })),
      };
      const optimum = (ofF * (1 + Math.E)) / 2;
      const share = proveBound(scaled, dual, { target: optimum * (1 - 1e-8) })! / optimum;
      expect(share).toBeGreaterThanOrEqual(1 - 1e-8);
      expect(share).toBeLessThanOrEqual(1);
    }
  });

  it('needs only the bounds of a large problem', () => {
    const model = 'var x {1..600} >= 0; maximize f: sum {j in 1..600} x[j]; s.t. a {i in 1..599}: x[i] + x[i+1] <= 1;';
    expectProved(model, -300);
  });

  it('uses the sign that a row gives to a divisor', () => {
    const problem = problemFrom(`${XY} minimize f: 1 / (y - x) + y; s.t. stable: x <= y; s.t. demand: x >= 1;`);
    const finite = { ...noMultipliers(problem), linear: Float64Array.of(0, -1) };
    const bound = proveBound(problem, { x: Float64Array.of(1, 2), finite, indices: [] }, { target: 3 - 1e-8 });
    expect(bound).toBeGreaterThanOrEqual(3 - 1e-8);
    expect(bound).toBeLessThanOrEqual(3);
  });

  it("takes a cutting-plane method's tangents in place of multipliers", () => {
    const problem = problemFrom(`${XY} minimize f: -y; s.t. a: x^2 + y^2 <= 1;`);
    const tangents = [-1e-5, 1e-5].map((x) => ({ of: 0, x: Float64Array.of(x, 1), weight: 0.25 }));
    const dual = { x: Float64Array.of(0, 1), finite: noMultipliers(problem), indices: [], tangents };
    const bound = proveBound(problem, dual, { target: -1 - 1e-8 });
    expect(bound).toBeGreaterThanOrEqual(-1 - 1e-8);
    expect(bound).toBeLessThanOrEqual(-1);
  });

  it.each([
    `${XY} minimize f: x + 1e-30*y; s.t. a: x >= 1;`,
    `${XY} minimize f: x + y; s.t. a: x + 1.0000000000000002*y >= 1;`,
    `${POSITIVE} minimize f: x - y; s.t. a: x - 0.9999999999999999*y >= 1;`,
    `${XY} minimize f: x^2 + 2.000000000000001*x*y + y^2;`,
    `${XY} minimize f: norm(x, y) + 1.0000000000000002*x;`,
    'var x := 1; minimize f: x^3 - 3*x;',
    'var x := 1; minimize f: 1/x + x;',
  ])('does not exist for the barely or distantly unbounded %s', (model) => {
    const problem = problemFrom(model);
    const hints = { ...dualOf(problem), x: Float64Array.of(1, 0) };
    for (const dual of [dualOf(problem), hints]) expect(proveBound(problem, dual, { target: -1 })).toBeNull();
  });

  it.each([
    ['var x := 1; minimize f: (x^2 - 1)^2 + x / 4;', -0.25],
    ['var x >= -1, <= 0, := 0; minimize f: -abs(x);', -1],
    ['var x := 1; minimize f: x; s.t. a: x^-2 <= 1; s.t. b: x >= -5;', -5],
    ['var x >= -2, := 1; minimize f: x; s.t. a: x^2 = 1;', -1],
  ])('is not a local one for %s', (model, feasible) => {
    const problem = problemFrom(model);
    for (const dual of [dualOf(problem), { ...dualOf(problem), x: problem.variables.start }]) {
      expect(proveBound(problem, dual, { target: Infinity }) ?? -Infinity).toBeLessThanOrEqual(feasible);
    }
  });

  it('takes no constraint from an index outside its set, or from rounding in its data', () => {
    const outside = 'var x >= -5; minimize f: x; s.t. a {t in [0, 1]}: x >= t;';
    expect(boundOf(outside, 2, [2])).toBeLessThanOrEqual(1);
    const noise = 'var x >= -5; minimize f: x; s.t. a {t in [1, 2]}: 1e-17 * x >= sqrt(t)^2 - t;';
    expect(boundOf(noise, 1, [2])).toBeLessThanOrEqual(0);
  });

  it('is given up when time is out, or the problem is too large', () => {
    const small = problemFrom(KNOWN[0][1]);
    expect(proveBound(small, dualOf(small), { target: 0, outOfTime: () => true })).toBeNull();
    expect(boundOf('var x {1..300}; minimize f: sum {j in 1..300} (x[j] - j)^2;', -1)).toBeNull();
  });
});

describe('a proof of infeasibility', () => {
  it.each(INFEASIBLE)('is found for %s', (model, at) => {
    const problem = problemFrom(model);
    expect(proveInfeasible(problem, dualOf(problem, at))).toBe(true);
  });

  it.each([
    [`${XY} s.t. a: x + y <= 1; s.t. b: x + 1.0000000000000002*y >= 2;`, [1, -1]],
    [`${XY} s.t. a: x + y <= 1; s.t. b: x + y >= 1;`, [1, -1]],
    [`${XY} s.t. a: x + y >= 1; s.t. b: x + y <= 2;`, [1, -1]],
  ])('is refused for the feasible %s', (model, weights) => {
    const problem = problemFrom(model);
    const finite = { ...noMultipliers(problem), linear: Float64Array.from(weights) };
    expect(proveInfeasible(problem, { x: new Float64Array(2), finite, indices: [] })).toBe(false);
  });
});

const determinant = ([a, b, c]: bigint[][]) =>
  a[0] * (b[1] * c[2] - b[2] * c[1]) - a[1] * (b[0] * c[2] - b[2] * c[0]) + a[2] * (b[0] * c[1] - b[1] * c[0]);

/** By Cramer's rule, the objective at each feasible vertex of `row . (x, -1) <= 0`, as a fraction. */
function vertexValues(rows: bigint[][], cost: bigint[]): [bigint, bigint][] {
  const dot = (u: bigint[], x: bigint[]) => x.reduce((sum, entry, j) => sum + u[j] * entry, 0n);
  const triples = rows.flatMap((a, i) => rows.slice(0, i).flatMap((b, j) => rows.slice(0, j).map((c) => [a, b, c])));
  return triples.flatMap((basis): [bigint, bigint][] => {
    const sign = determinant(basis) < 0n ? -1n : 1n;
    const d = sign * determinant(basis);
    const x = [0, 1, 2].map((j) => sign * determinant(basis.map((row) => row.map((v, k) => (k === j ? row[3] : v)))));
    return d > 0n && rows.every((row) => dot(row, x) <= row[3] * d) ? [[dot(cost, x), d]] : [];
  });
}

describe('for any evidence', () => {
  it('a bound on a linear program is at most its exact optimum, and infeasibility is exact', () => {
    const entries = (length: number) =>
      fc.array(fc.integer({ min: -9, max: 9 }), { minLength: length, maxLength: length });
    const simplex = [
      [-1, 0, 0, 20],
      [0, -1, 0, 20],
      [0, 0, -1, 20],
      [1, 1, 1, 20],
    ];
    const sum = (row: number[]) => `${row[0]}*x + ${row[1]}*y + ${row[2]}*w`;
    const seen = { bounds: 0, conflicts: 0 };
    const law = fc.property(fc.array(entries(4), { minLength: 3, maxLength: 7 }), entries(3), (some, cost) => {
      const rows = [...some.filter((row) => row.slice(0, 3).some(Boolean)), ...simplex];
      const constraints = rows.map((row, i) => `s.t. c${i}: ${sum(row)} <= ${row[3]};`).join(' ');
      const problem = problemFrom(`${XY} var w; minimize f: ${sum(cost)}; ${constraints}`);
      const values = vertexValues(
        rows.map((row) => row.map(BigInt)),
        cost.map(BigInt),
      );
      const dual = dualOf(problem);
      expect(proveInfeasible(problem, dual)).toBe(values.length === 0);
      if (values.length === 0) return void seen.conflicts++;
      const optimum = Math.min(...values.map(([top, bottom]) => Number(top) / Number(bottom)));
      const unit = Math.max(1, Math.abs(optimum));
      expect(proveBound(problem, dual, { target: optimum - 1e-8 * unit })).toBeGreaterThanOrEqual(
        optimum - 1e-8 * unit,
      );
      // So close a target leaves no room to hide a rounding error in.
      const tight = proveBound(problem, dual, { target: optimum - 1e-15 * unit }) ?? -1e9;
      for (const [top, bottom] of values)
        expect(BigInt(Math.ceil(tight * 2 ** 200)) * bottom <= top << 200n).toBe(true);
      seen.bounds++;
    });
    fc.assert(law, { seed: 1, numRuns: 50 });
    expect(Math.min(seen.bounds, seen.conflicts)).toBeGreaterThan(3);
  });

  it('a bound is at most the value of a feasible point', () => {
    const weight = fc.integer({ min: -8, max: 8 }).map((k) => k / 4);
    const affine = fc.tuple(weight, weight, weight).map(([a, b, c]) => `(${a}*x + ${b}*y + ${c})`);
    const shapes = ['abs(@)', 'exp(@)', '@^2', '@^3', 'max(@, x)', 'norm(@, y)', 'sin(@)', '-abs(@)', 'x*@', 'cosh(@)'];
    const term = fc.tuple(fc.constantFrom(...shapes), affine).map(([shape, inner]) => shape.replace('@', inner));
    const terms = fc.array(term, { minLength: 1, maxLength: 3 }).map((all) => all.join(' + '));
    const grid = Array.from({ length: 17 * 17 }, (_, k) => [(k % 17) / 4 - 2, Math.floor(k / 17) / 4 - 2]);
    let proved = 0;
    const law = fc.property(terms, terms, (objective, body) => {
      const problem = problemFrom(
        `var x >= -2, <= 2; var y >= -2, <= 2; minimize f: ${objective}; s.t. a: ${body} + x^2 <= 4;`,
      );
      const feasible = grid.filter((x) => evaluate(problem.constraints[0].body, x) < -1e-9);
      const least = Math.min(...feasible.map((x) => evaluate(problem.objective, x)));
      const bound = proveBound(problem, dualOf(problem), { target: least });
      expect(bound ?? -Infinity).toBeLessThanOrEqual(least + 1e-14);
      if (bound !== null) proved++;
    });
    fc.assert(law, { seed: 2, numRuns: 60 });
    expect(proved).toBeGreaterThan(15);
  });

  it('tampering costs a proof at most', () => {
    const solved = KNOWN.map(([, model, optimum, at]) => {
      const problem = problemFrom(model);
      return { problem, optimum, dual: dualOf(problem, at) };
    });
    const factor = fc.constantFrom(1, 1, 1, 1.001, 0.5, 3, 0, -1, 1e300, 1e-300, NaN, Infinity, -Infinity);
    const law = fc.property(fc.constantFrom(...solved), fc.infiniteStream(factor), fc.nat(3), (known, factors, cut) => {
      const { problem, optimum, dual } = known;
      const spoil = (values: ArrayLike<number>) =>
        Array.from(values, (value) => value * factors.next().value).slice(cut === 0 ? 1 : 0);
      const tampered = {
        x: Float64Array.from(spoil(dual.x)),
        finite: {
          bounds: Float64Array.from(spoil(dual.finite.bounds)),
          linear: Float64Array.from(spoil(dual.finite.linear)),
          constraints: dual.finite.constraints.map(spoil),
        },
        indices: dual.indices.map(({ point, multiplier }, k) => ({
          point: { constraint: cut === 1 ? k - 1 : 0, at: spoil(point.at) },
          multiplier: spoil(multiplier),
        })),
        tangents: cut === 2 ? [{ of: 0, x: Float64Array.from(spoil(dual.x)), weight: spoil([1])[0] }] : [],
      };
      const bound = proveBound(problem, tampered, { target: optimum + 1e-9 });
      expect(bound ?? -Infinity).toBeLessThanOrEqual(optimum + 1e-15 * Math.max(1, Math.abs(optimum)));
      expect(proveInfeasible(problem, tampered)).toBe(false);
    });
    fc.assert(law, { seed: 3, numRuns: 50 });
  });
});
