import { describe, expect, test } from 'vitest';
import { interiorPoint } from '../../conic/interior-point.ts';
import { solveFinite } from '../../finite/solve.ts';
import { reformulate } from '../../reformulate/reformulate.ts';
import { finish, range } from '../../testing/cone-programs.ts';
import { randomProgram } from '../../testing/random-cone-programs.ts';
import { problemFrom } from '../../testing/readings.ts';
import { isCorrectable } from './conic-correction.ts';
import { boundOf, conicBound, conicConflict, dualEstimate } from './conic-dual.ts';

const reformulated = (model: string) => reformulate(problemFrom(model));
const at = (x: number[], z: number[]) => ({ x: Float64Array.from(x), z: Float64Array.from(z) });

describe.each(['LP', 'QP', 'SOCP'] as const)('a planted %s', (kind) => {
  test.each([
    { decades: 0, rankDeficient: false },
    { decades: 4, rankDeficient: true },
    { decades: 0, variables: 150 },
  ])('has a tight bound, and none too high from any iterate: %j', (recipe) => {
    for (const seed of range(recipe.variables ? 1 : 12)) {
      const { program, optimum } = randomProgram({ seed, kind, outcome: 'solved', ...recipe });
      expect(isCorrectable(program)).toBe(!recipe.variables);
      const allowed = 1e-7 * Math.max(1, Math.abs(optimum));
      let best = -Infinity;
      for (const { point } of interiorPoint(program, { tolerance: 1e-10 })) {
        best = Math.max(best, boundOf(dualEstimate(program, point(), allowed), allowed) ?? -Infinity);
      }
      expect(best).toBeLessThanOrEqual(optimum + allowed / 100);
      expect(best).toBeGreaterThan(optimum - allowed);
    }
  });

  test('has a conflict only if it is infeasible', () => {
    const empty = reformulated('var x; minimize f: x;');
    for (const seed of range(12)) {
      for (const outcome of ['solved', 'primal-infeasible'] as const) {
        const { program } = randomProgram({ seed, kind, outcome, decades: 3 });
        const { z } = finish(interiorPoint(program, { tolerance: 1e-8 }));
        expect(conicConflict({ ...empty, program }, z)).toBe(outcome !== 'solved');
      }
    }
  });
});

describe.each([1e-12, 1, 1e12])('with a variable in units of %d', (unit) => {
  const rows = `var x; var y; s.t. a: ${unit} * x + y >= 2; s.t. b: ${unit} * x - y >= 0;`;

  test('multipliers that are too large are corrected', () => {
    const bound = conicBound(reformulated(`${rows} minimize f: ${unit} * x;`), at([1 / unit, 1], [0.6, 0.5]), 1e-8);
    expect(bound).toBeCloseTo(1, 12);
  });

  test('multipliers outside the cone give no bound', () => {
    const reformulation = reformulated(`${rows} minimize f: 2 * y;`);
    expect(conicBound(reformulation, at([1 / unit, 1], [1, -1]), 1e-8)).toBeNull();
  });

  test('a slight cost that nothing balances gives no bound', () => {
    const reformulation = reformulated(`var x >= 0; var y >= 1; minimize f: y - ${1e-14 * unit} * x;`);
    expect(conicBound(reformulation, at([1 / unit, 1], [1e-16 * unit, 1]), 1e-8)).toBeNull();
  });

  test('rows that meet far away are no conflict, and parallel ones are', () => {
    const wedge = (slope: number) =>
      reformulated(`var x; var y; s.t. a: y - ${unit} * x >= 1; s.t. b: y - ${slope * unit} * x <= 0;`);
    expect(conicConflict(wedge(1 + 1e-11), Float64Array.of(1, 1))).toBe(false);
    expect(conicConflict(wedge(1), Float64Array.of(1, 1 + 1e-9))).toBe(true);
  });
});

test('the best line is not taken for the best parabola in the Julian day', () => {
  const reformulation = reformulated(`var c {0..2};
    minimize f: sqrt(sum {i in -1..1} (sum {k in 0..2} c[k] * (2460000 + i)^k - i^2)^2);`);
  const misfit = [1, -2, 1].map((entry) => entry / Math.sqrt(6));
  // The parabola fits exactly. These multipliers leave a relative residual of 1e-13, and claim 0.816.
  const bound = conicBound(reformulation, at([2 / 3, 0, 0, Math.sqrt(2 / 3)], [1, ...misfit]), 1e-8);
  expect(bound).toBeCloseTo(0, 6);
});

test('a solution carries the evidence for its claim', () => {
  const disc = 'var x; var y; minimize f: x + y; s.t. disc: x^2 + y^2 <= 2;';
  const problem = problemFrom(disc);
  const { conic } = solveFinite(problem, { tolerance: 1e-9 });
  expect(conic!.reformulation.problem).toBe(problem);
  expect(conicBound(conic!.reformulation, conic!, 1e-8)).toBeCloseTo(-2, 8);
  const apart = solveFinite(problemFrom(`${disc} s.t. far: x >= 2;`), { tolerance: 1e-9 }).conic!;
  expect(conicConflict(apart.reformulation, apart.z)).toBe(true);
});
