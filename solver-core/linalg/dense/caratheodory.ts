import { addScaled, maxAbs } from '../vector.ts';
import { LINALG_TOLERANCES } from '../tolerances.ts';

/**
 * Carathéodory's construction: nonnegative factors that keep the sum of the vectors, and are nonzero only on independent
 * ones. As in the simplex method, each vector passes its weight to a basis, or enters it.
 * ml-matrix cannot update a basis, and its SVD for each vector takes some eighty times as long.
 */
export function sparseFactors(vectors: readonly Float64Array[]): number[] {
  const factors = vectors.map(() => 1);
  const tableau = vectors.map((vector) => vector.slice());
  /** The vector that each row's entries refer to, or -1 while they are still coordinates. */
  const basis = new Int32Array(vectors[0].length).fill(-1);
  const enter = (k: number, row: number): void => {
    for (const later of tableau.slice(k + 1)) {
      const multiple = later[row] / tableau[k][row];
      addScaled(later, -multiple, tableau[k]);
      later[row] = multiple;
    }
    basis[row] = k;
  };

  tableau.forEach((column, k) => {
    const outside = column.map((entry, row) => (basis[row] < 0 ? Math.abs(entry) : 0));
    const largest = maxAbs(outside);
    if (largest > LINALG_TOLERANCES.caratheodoryRank * maxAbs(vectors[k])) return enter(k, outside.indexOf(largest));
    let [step, leaving] = [1, -1];
    basis.forEach((basic, row) => {
      if (basic < 0) column[row] = 0;
      else if (factors[basic] + step * column[row] < 0) [step, leaving] = [factors[basic] / -column[row], row];
    });
    basis.forEach((basic, row) => {
      if (basic >= 0) factors[basic] = row === leaving ? 0 : Math.max(0, factors[basic] + step * column[row]);
    });
    factors[k] -= step;
    if (leaving >= 0) enter(k, leaving);
  });
  return factors;
}
