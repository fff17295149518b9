// Row weights under which all rows count alike, whatever the units of the rows and of the columns.
import { reals } from './pool.ts';
import type { SparseMatrix } from './sparse.ts';
import { LINALG_TOLERANCES } from './tolerances.ts';

const PASSES = 6;

/** For matrices stacked on each other. Columns are scaled by geometric means, and then rows by their largest entries. */
export function evenRowWeights(matrices: readonly SparseMatrix[]): Float64Array[] {
  const { columns } = matrices[0];
  const logs = matrices.map(({ value }) => value.map((entry) => Math.log(Math.abs(entry))));
  const largest = matrices.map(({ rows }) => reals(rows));
  const scales = reals(columns);
  for (let pass = 0; pass < PASSES; pass++) {
    const [sums, counts] = [reals(columns), reals(columns)];
    matrices.forEach(({ rows, start, column }, m) => {
      const scaled = (k: number): number => logs[m][k] - scales[column[k]];
      for (let i = 0; i < rows; i++) {
        let [most, sum, count] = [-Infinity, 0, 0];
        for (let k = start[i]; k < start[i + 1]; k++) most = Math.max(most, scaled(k));
        largest[m][i] = most;
        // In the first pass the columns' units are not known, so nothing can be told to be noise.
        const floor = pass === 0 ? -Infinity : most - LINALG_TOLERANCES.negligibleLogarithm;
        for (let k = start[i]; k < start[i + 1]; k++) {
          if (scaled(k) > floor) [sum, count] = [sum + scaled(k), count + 1];
        }
        for (let k = start[i]; count > 1 && k < start[i + 1]; k++) {
          if (!(scaled(k) > floor)) continue;
          sums[column[k]] += scaled(k) - sum / count;
          counts[column[k]]++;
        }
      }
    });
    for (let j = 0; j < columns; j++) scales[j] += sums[j] / counts[j] || 0;
  }
  return largest.map((row) => row.map((most) => (most > -Infinity ? Math.exp(-most) : 0)));
}
