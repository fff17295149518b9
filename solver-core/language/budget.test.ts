import { describe, expect, test } from 'vitest';
import { valueOf } from '../testing/readings.ts';
import { Budget } from './budget.ts';
import { LIMITS } from './limits.ts';
import { readModel } from './read.ts';

const SPAN = { from: 0, to: 1 };

/** Counts rows of the given lengths without storing them. The result is the fraction counted before a refusal. */
function refusedAfter(rows: number, length: (row: number) => number) {
  const budget = new Budget();
  let done = 0;
  try {
    budget.repeat(rows, SPAN, (row) => budget.addCoefficients(length((done = row))));
  } catch (error) {
    expect(String(error)).toContain('65,000,000 coefficients');
    return done / rows;
  }
  return null;
}

describe('the limit on coefficients', () => {
  test.each<[string, number, (row: number) => number]>([
    ['equal rows, at the limit', 6500, () => 10_000],
    ['rising rows', 11_400, (row) => row + 1],
    ['falling rows', 11_400, (row) => 11_400 - row],
    ['one long row first', 100_000, (row) => (row === 0 ? 60e6 : 10)],
    ['long rows in the first hundredth', 10_000, (row) => (row < 100 ? 12_000 : 1)],
  ])('admits %s', (_, rows, length) => expect(refusedAfter(rows, length)).toBeNull());

  test.each<[string, number, (row: number) => number]>([
    ['equal rows', 6501, () => 10_000],
    ['falling rows', 11_500, (row) => 11_500 - row],
  ])('refuses %s just past it, within 3 percent of them', (_, rows, length) =>
    expect(refusedAfter(rows, length) ?? 1).toBeLessThan(0.03),
  );

  test('refuses a last row that passes it', () =>
    expect(refusedAfter(2, (row) => (row === 0 ? 1 : LIMITS.coefficients))).not.toBeNull());
});

test.each([
  ['var x {1..8100}; c {i in 1..8100}: sum {j in 1..8100} x[j] >= i;', '65,000,000 coefficients'],
  ['var x; minimize f: sum {i in 1..4000100} sin(x + i);', '4,000,000 nonlinear terms'],
  ['var x >= card(setof {i in 1..2e7} i);', '1,300,000,000 steps'],
  ['var x; param k default 0; repeat while k <= 100000 { let k := k + 1; }', '100,000 passes'],
])('a refusal names the limit: %s', (text, limit) => expect(readModel(text).diagnostics[0].message).toContain(limit));

test.each([
  ['set S default {}; for {i in 1..30000} let S := S union {i, -i};', 'card(S)', 60_000],
  ['set S default 1..8000; for {i in 2..8000} let S := S diff {i};', 'last(S)', 1],
  ['set A := 1..9000; set B := 8001..20000;', 'card({i in 1..30000: i in A symdiff B})', 19_000],
  ['set S := 1..9000;', 'sum {i in S} first(S diff {i})', 9001],
  ['param k default 0; repeat while k < 100000 { let k := k + 1; }', 'k', 100_000],
])('a small model is not refused: %s %s', (statements, expression, value) =>
  expect(valueOf(expression, statements)).toBe(value),
);
