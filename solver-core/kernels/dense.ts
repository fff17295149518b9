// Dense factorizations. A triangle is the lower part of an n x n matrix, stored by rows.
import { addScaledAt, dotAt, fourCombinations } from './contiguous.ts';
import type { Int, Reals } from './types.ts';

/** Adds B'B to a triangle, for `count` rows of B from `at` on. `weights` (4 count) and `sums` (4n + 12) are scratch. */
export function addGram(lower: Reals, n: Int, B: Reals, at: Int, count: Int, weights: Reals, sums: Reals): void {
  for (let i = 0; i < n; i += 4) {
    for (let k = 0, p = at + i; k < 4 * count; k += 4, p += n) {
      weights[k] = B[p];
      weights[k + 1] = B[p + 1];
      weights[k + 2] = B[p + 2];
      weights[k + 3] = B[p + 3];
    }
    fourCombinations(sums, i + 4, B, at, n, 0, weights, count);
    for (let r = i; r < i + 4 && r < n; r++) addScaledAt(lower, r * n, 1, sums, (r - i) * (i + 4), r + 1);
  }
}

/**
 * Overwrites a triangle with its Cholesky factor. A pivot is kept above `floor` times its diagonal entry. Returns the
 * smallest such ratio met, which tells how many digits cancellation has left.
 */
export function cholesky(lower: Reals, n: Int, floor: number): number {
  let smallest: number = 1;
  for (let i = 0; i < n; i++) {
    const row = i * n;
    for (let j = 0; j < i; j++) {
      lower[row + j] = (lower[row + j] - dotAt(lower, row, lower, j * n, j)) / lower[j * n + j];
    }
    const diagonal = lower[row + i];
    const pivot = diagonal - dotAt(lower, row, lower, row, i);
    smallest = Math.min(smallest, pivot / diagonal);
    lower[row + i] = Math.sqrt(Math.max(pivot, floor * diagonal));
  }
  return smallest;
}

/** x = inverse(L) x */
export function solveLower(L: Reals, n: Int, x: Reals): void {
  for (let i = 0; i < n; i++) x[i] = (x[i] - dotAt(L, i * n, x, 0, i)) / L[i * n + i];
}

/** x = inverse(L') x */
export function solveLowerTransposed(L: Reals, n: Int, x: Reals): void {
  for (let i = n - 1; i >= 0; i--) {
    x[i] /= L[i * n + i];
    addScaledAt(x, 0, -x[i], L, i * n, i);
  }
}

/** Applies I - weight vv', with v = (head, column j of B), to (top[at], the m entries of `bottom` from `bottomAt`). */
function reflect(
  B: Reals,
  m: Int,
  j: Int,
  head: number,
  weight: number,
  top: Reals,
  at: Int,
  bottom: Reals,
  bottomAt: Int,
): void {
  const amount = weight * (head * top[at] + dotAt(B, j * m, bottom, bottomAt, m));
  top[at] -= amount * head;
  addScaledAt(bottom, bottomAt, -amount, B, j * m, m);
}

/** See linalg/dense/stacked-qr.ts. B is stored by columns of m entries. */
export function factorStacked(lower: Reals, n: Int, B: Reals, m: Int, head: Reals, weight: Reals): void {
  for (let j = 0; j < n; j++) {
    const diagonal = lower[j * n + j];
    const norm = Math.sqrt(diagonal * diagonal + dotAt(B, j * m, B, j * m, m));
    const pivot = diagonal > 0 ? -norm : norm;
    head[j] = diagonal - pivot;
    weight[j] = norm > 0 ? -1 / (pivot * head[j]) : 0;
    lower[j * n + j] = pivot;
    for (let k = j + 1; k < n; k++) reflect(B, m, j, head[j], weight[j], lower, k * n + j, B, k * m);
  }
}

/** Applies the reflections that `factorStacked` left, first to last or last to first. */
export function applyReflections(
  n: Int,
  B: Reals,
  m: Int,
  head: Reals,
  weight: Reals,
  forward: boolean,
  top: Reals,
  bottom: Reals,
): void {
  for (let k = 0; k < n; k++) {
    const j = forward ? k : n - 1 - k;
    reflect(B, m, j, head[j], weight[j], top, j, bottom, 0);
  }
}

/** Writes the transpose of a matrix of m rows of n entries. */
export function transpose(into: Reals, B: Reals, m: Int, n: Int): void {
  for (let i = 0; i < m; i++) for (let j = 0; j < n; j++) into[j * m + i] = B[i * n + j];
}
