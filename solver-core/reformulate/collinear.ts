// Expanding a sum of squares forms the normal equations, which squares the condition number. For a fit against dates,
// the rounded matrix is that of another problem.
import { CholeskyDecomposition, Matrix } from 'ml-matrix';
import type { Affine } from './affine.ts';
import { REFORMULATION_TOLERANCES } from './tolerances.ts';

export interface Square {
  readonly root: Affine;
  readonly weight: number;
}

function areCollinear(squares: readonly Square[]): boolean {
  const roots = new Matrix(squares.map(({ root }) => root.coefficients));
  const gram = roots.mulColumnVector(squares.map(({ weight }) => Math.sqrt(weight))).gram();
  // Overflow leaves NaN, which the factorization would refuse as not symmetric.
  if (Number.isNaN(gram.sum())) return true;
  const pivots = new CholeskyDecomposition(gram).lowerTriangularMatrix.diag();
  return !pivots.every((pivot, j) => pivot > REFORMULATION_TOLERANCES.collinear * Math.sqrt(gram.get(j, j)));
}

/** The squares that belong to a fit with collinear columns. A fit is enough squares of the same variables to fix them. */
export function collinearSquares(squares: readonly Square[]): Set<Square> {
  const fits = new Map<number, Square[]>();
  for (const square of squares) {
    const { variables } = square.root;
    if (variables.length < 2) continue;
    // The key keeps the length exactly. Two fits that share it by chance are merely judged together.
    let hash = 0;
    for (let k = 0; k < variables.length; k++) hash = (Math.imul(hash, 40503) + variables[k]) & 0x3ffffff;
    const key = 8 * hash + variables.length;
    if (!fits.get(key)?.push(square)) fits.set(key, [square]);
  }
  const collinear = new Set<Square>();
  for (const fit of fits.values()) {
    const n = fit[0].root.variables.length;
    if (fit.length >= n && areCollinear(fit)) for (const square of fit) collinear.add(square);
  }
  return collinear;
}
