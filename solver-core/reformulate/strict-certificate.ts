// A feasible problem whose powers are huge, such as x^8 with x >= 100, has multipliers that look like a certificate of
// infeasibility: they fail to cancel only in the last of a chain of cones, where all of them are tiny.
import type { SparseMatrix } from '../linalg/sparse.ts';
import { SumBuilder } from '../model/sum-builder.ts';
import { firstConeRow } from './recover.ts';
import type { Reformulation } from './reformulate.ts';
import { REFORMULATION_TOLERANCES } from './tolerances.ts';

/** Each round zeroes one more cone of a chain. Rounds end once this many entries have been visited. */
const [MAX_WORK, MIN_ROUNDS] = [1e7, 30];

/** Marks the columns of A'z that do not cancel. The first two rows of a hyperbolic cone make one term. */
function uncancelledColumns(A: SparseMatrix, z: Float64Array, pairs: Set<number>): Uint8Array {
  const { rows, columns } = A;
  const [sums, sizes] = [new Float64Array(columns), new Float64Array(columns)];
  const term = new SumBuilder();
  for (let row = 0; row < rows; row++) {
    term.addRow(A, row, z[row]);
    if (pairs.has(row)) continue;
    const { variables, coefficients } = term.finishSum();
    variables.forEach((j, k) => {
      sums[j] += coefficients[k];
      sizes[j] += Math.abs(coefficients[k]);
    });
  }
  return Uint8Array.from(sums, (sum, j) =>
    Number(Math.abs(sum) > REFORMULATION_TOLERANCES.certificateCancellation * sizes[j]),
  );
}

/**
 * The multipliers less all that does not cancel, however small it is. They stay in the dual cones. Of a true
 * certificate only noise is lost; a false one becomes zero. Null if that does not come to an end.
 */
export function strictCertificate(reformulation: Reformulation, multipliers: Float64Array): Float64Array | null {
  const { A, cones } = reformulation.program;
  const first = firstConeRow(reformulation);
  const pairs = new Set(reformulation.hyperbolics.map(({ row }) => first + row));
  const z = multipliers.slice();
  for (let round = 0; round < Math.max(MIN_ROUNDS, MAX_WORK / (A.start[A.rows] + A.rows)); round++) {
    const uncancelled = uncancelledColumns(A, z, pairs);
    if (!uncancelled.includes(1)) return z;
    const isUncancelled = (row: number): boolean =>
      A.column.subarray(A.start[row], A.start[row + 1]).some((j) => uncancelled[j]);
    // The pair's rows are u + v and u - v, up to scale. Where an uncancelled column is only in one factor, the other stays.
    const isInFactor = (row: number, sign: number): boolean => {
      const factor = new SumBuilder();
      for (let k = A.start[row]; k < A.start[row + 2]; k++) {
        if (uncancelled[A.column[k]]) factor.addVariable(A.column[k], (k < A.start[row + 1] ? 1 : sign) * A.value[k]);
      }
      return factor.finishSum().variables.length > 0;
    };

    for (let row = 0; row < first; row++) if (isUncancelled(row)) z[row] = 0;
    let head = first;
    for (const size of cones.secondOrder) {
      const tail = head + (pairs.has(head) ? 2 : 1);
      for (let row = tail; row < head + size; row++) if (isUncancelled(row)) z[row] = 0;
      if (isUncancelled(head) || isUncancelled(tail - 1)) {
        const [u, v] = [1, -1].map((sign) =>
          pairs.has(head) && !isInFactor(head, sign) ? (z[head] + sign * z[head + 1]) / 2 : 0,
        );
        z.fill(0, head, head + size);
        if (pairs.has(head)) z.set([u + v, u - v], head);
      }
      head += size;
    }
  }
  return null;
}
