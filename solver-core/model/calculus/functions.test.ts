import { describe, expect, test } from 'vitest';
import { interval, isBounded } from '../../intervals/interval.ts';
import { FUNCTIONS } from './functions.ts';
import { OPERATIONS } from './operations.ts';

describe.each(Object.entries(FUNCTIONS))('the entry of %s', (_, f) => {
  const [lo, hi] = [Math.max(-3, f.domain.lo + 0.1), Math.min(3, f.domain.hi - 0.1)];
  const points = Array.from({ length: 50 }, (_, k) => lo + (k * (hi - lo)) / 49);

  test('declares a singularity exactly if its derivatives are unbounded inside its domain', () => {
    const cells = points.slice(1).map((end, k) => interval(points[k], end));
    expect(cells.every((cell) => f.series(cell, 2).every(isBounded))).toBe(f.singularity === undefined);
  });

  test('declares the monotonicity, degree and base that its values show', () => {
    const holds = (law) => points.every((a) => Math.abs(law(a)) < 1e-12);
    expect(points.slice(1).every((a, k) => f.value(a) >= f.value(points[k]))).toBe(f.increasing ?? false);
    const degree = f.degree ?? Math.log2(f.value(2) / f.value(1));
    expect(holds((a) => f.value(2 * a) - 2 ** degree * f.value(a))).toBe(f.degree !== undefined);
    const factor = f.logFactor ?? f.value(Math.E);
    expect(holds((a) => f.value(a) - factor * Math.log(a))).toBe(f.logFactor !== undefined);
  });
});

test.each(Object.entries(OPERATIONS))('%s has partial derivatives that match differences', (_, { value, partials }) => {
  const [a, b, h] = [0.7, 1.3, 1e-5];
  const byA = (g) => (g(a + h, b) - g(a - h, b)) / (2 * h);
  const byB = (g) => (g(a, b + h) - g(a, b - h)) / (2 * h);
  const first = (k) => (u, v) => partials(u, v)[k];
  const differences = [byA(value), byB(value), byA(first(0)), byB(first(0)), byB(first(1))];
  partials(a, b).forEach((derivative, k) => expect(derivative).toBeCloseTo(differences[k], 7));
});
