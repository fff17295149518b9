// Seeded models of the parametric method's class, and their KKT conditions worked out from the data alone.
import type { RunResult } from '../run/result.ts';
import { Random } from '../model/random.ts';

/** Minimize c'x + c0 |x| subject to Ax = b and p <= x <= q. */
export interface SingleConeData {
  readonly c: readonly number[];
  readonly c0: number;
  readonly A: readonly (readonly number[])[];
  readonly b: readonly number[];
  readonly p: readonly number[];
  readonly q: readonly number[];
}

const inner = (u: readonly number[], v: ArrayLike<number>): number =>
  u.reduce((sum, entry, j) => sum + entry * v[j], 0);

/**
 * Always feasible. Degenerate data is small whole numbers, so that it is full of ties, dependent rows, fixed variables,
 * feasible sets of one vertex, and optima at the apex.
 */
export function singleConeData(seed: number, n: number, m: number, isDegenerate: boolean): SingleConeData {
  const random = new Random(seed, 'single cone');
  const below = (count: number): number => Math.floor(count * random.uniform());
  const vector = (entry: (j: number) => number): number[] => Array.from({ length: n }, (_, j) => entry(j));
  const number = (): number => (isDegenerate ? below(3) - 1 : random.normal());
  const room = (): number => (isDegenerate ? below(2) * below(3) : random.uniform());
  const point = below(4) === 0 ? vector(() => 0) : vector(number);
  const A = Array.from({ length: m }, () => vector(number));
  if (isDegenerate && m > 2 && below(2)) A[2] = vector((j) => A[0][j] - 2 * A[1][j]);
  const [p, q] = [-1, 1].map((side) => vector((j) => point[j] + side * room()));
  return {
    c: vector(number),
    c0: isDegenerate ? 1 + below(2) : 0.1 + 3 * room(),
    A,
    b: A.map((a) => inner(a, point)),
    p,
    q,
  };
}

/** The paper's form (2), or with `hasHead` its form (1). */
export function singleConeModel({ c, c0, A, b, p, q }: SingleConeData, hasHead = false): string {
  const linear = (a: readonly number[]): string => a.map((entry, j) => `${entry} * x${j}`).join(' + ');
  const norm = `norm(${c.map((_, j) => `x${j}`).join(', ')})`;
  return [
    ...c.map((_, j) => `var x${j} >= ${p[j]}, <= ${q[j]};`),
    ...(hasHead ? ['var head;', `subject to cone: ${norm} <= head;`] : []),
    `minimize ${linear(c)} + ${c0} * ${hasHead ? 'head' : norm};`,
    ...A.map((a, i) => `subject to row${i}: ${linear(a)} = ${b[i]};`),
  ].join('\n');
}

/** The largest error in the KKT conditions, at the result's x and with its multipliers of the rows. */
export function kktError({ c, c0, A, b, p, q }: SingleConeData, result: RunResult): number {
  const x = result.x!.slice(0, c.length);
  const length = Math.hypot(...x);
  const lambda = A.map((_, i) => result.active.find(({ constraint }) => constraint === `row${i}`)?.multiplier[0] ?? 0);
  const unbalanced = c.map((cost, j) => {
    const slope = A.reduce((sum, a, i) => sum + lambda[i] * a[j], cost + (c0 * x[j]) / (length || 1));
    return (slope > 0 ? x[j] === p[j] : x[j] === q[j]) ? 0 : slope;
  });
  // At the apex, the norm's subgradient can balance any slope of length c0.
  const stationarity = Math.hypot(...unbalanced) - (length > 0 ? 0 : c0);
  const outside = x.map((entry, j) => Math.max(p[j] - entry, entry - q[j]));
  const rows = A.map((a, i) => Math.abs(inner(a, x) - b[i]));
  return Math.max(stationarity / Math.max(1, ...lambda.map(Math.abs)), ...outside, ...rows);
}
