// Columns that depend on others. No rounded arithmetic can show that, so this is elimination in whole numbers.
import { Maximum } from './atoms.ts';
import type { Program } from './cuts.ts';
import type { Equations } from './equations.ts';
import type { Linear } from './linear.ts';

/** In products of 64-bit words, roughly. */
const MAX_WORK = 3e6;

/** The numbers, all times one power of two that makes them whole. */
function wholeNumbers(values: readonly number[]): bigint[] {
  const parts = values.map((value) => {
    let shift = 0;
    for (; !Number.isInteger(value); shift++) value *= 2;
    return { whole: BigInt(value), shift };
  });
  const most = parts.reduce((largest, { shift }) => Math.max(largest, shift), 0);
  return parts.map(({ whole, shift }) => whole << BigInt(most - shift));
}

/** The columns that are combinations of earlier ones, by Bareiss's elimination, as far as the work allows. */
function withoutPivot(rows: bigint[][], columns: number): number[] {
  const found: number[] = [];
  let [divisor, work] = [1n, 0];
  for (let j = 0; j < columns && work < MAX_WORK; j++) {
    const at = rows.findIndex((row) => row[j] !== 0n);
    if (at < 0) {
      found.push(j);
      continue;
    }
    const [pivot] = rows.splice(at, 1);
    for (const row of rows) {
      if (row[j] === 0n && pivot[j] === divisor) continue;
      for (let k = j + 1; k < columns; k++) row[k] = (row[k] * pivot[j] - row[j] * pivot[k]) / divisor;
      work += (columns - j) * (1 + pivot[j].toString(16).length / 16) ** 2;
    }
    divisor = pivot[j];
  }
  return found;
}

/**
 * Free columns that are the same combination of other free columns in the objective and in every cut with weight. Their
 * equations hold when the others' do. An atom's cuts are combinations of its arguments, which are exact more often.
 */
export function dependentColumns({ objective, cuts, atoms, box }: Program, { free }: Equations): Set<number> {
  const n = box.lower.length;
  const sources = new Set<Linear>([objective]);
  for (const { linear, weight, column = 0 } of cuts) {
    if (weight === 0) continue;
    const atom = column < n ? null : atoms[column - n];
    for (const source of !atom || atom instanceof Maximum ? [linear] : atom.args) sources.add(source);
  }
  const inexact = new Set<number>();
  for (const { terms } of sources)
    terms.forEach(({ lo, hi }, j) => (lo === hi && Number.isFinite(lo)) || inexact.add(j));
  const exact = free.filter((j) => !inexact.has(j));
  if (sources.size * exact.length > MAX_WORK / 30) return new Set();
  const rows = [...sources].map(({ terms }) => wholeNumbers(exact.map((j) => terms.get(j)?.lo ?? 0)));
  return new Set(withoutPivot(rows, exact.length).map((i) => exact[i]));
}
