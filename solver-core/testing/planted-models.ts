// Seeded convex models whose verdict is known, because they are built around a point and its KKT conditions.
import type { Status } from '../protocol/method.ts';
import { Random } from '../model/random.ts';

export interface Planting {
  readonly verdict: Extract<Status, 'optimal' | 'infeasible' | 'unbounded'>;
  /** Variables and constraints are each scaled by up to this many powers of ten, either way. */
  readonly decades: number;
}

export interface Planted {
  readonly text: string;
  /** Meaningful for the verdict `optimal`. */
  readonly optimum: number;
}

/** A constraint `text <= 0` that holds at the planted point, with equality if its slack is zero. */
interface Inequality {
  readonly indexing: string;
  readonly text: string;
  readonly gradient: readonly number[];
}

const inner = (u: readonly number[], v: readonly number[]): number =>
  u.reduce((sum, entry, j) => sum + entry * v[j], 0);

/** Rows, cones, balls and index sets of one and two axes, with equalities, repeats and zero multipliers among them. */
export function plantedModel(seed: number, { verdict, decades }: Planting): Planted {
  const random = new Random(seed, 'planted');
  const below = (count: number): number => Math.floor(count * random.uniform());
  const scale = (): number => 10 ** (below(2 * decades + 1) - decades);
  const n = 2 + below(4);
  const vector = (): number[] => Array.from({ length: n }, () => Math.round(16 * random.normal()) / 16);
  const [point, scales] = [vector(), vector().map(scale)];
  // Nothing but the objective depends on the first variable of an unbounded model, or on its one-sided rows.
  const normal = (): number[] => (verdict === 'unbounded' ? vector().with(0, 0) : vector());
  const affine = (a: readonly number[], atPoint: number): string =>
    `(${a.map((entry, j) => `${entry * scales[j]} * x[${j + 1}]`).join(' + ')} + ${atPoint - inner(a, point)})`;

  const kinds: ((slack: number) => Inequality)[] = [
    (slack) => {
      const a = normal().map((entry, j) => (j === 0 && verdict === 'unbounded' ? -below(2) : entry));
      return { indexing: '', text: affine(a, -slack), gradient: a };
    },
    (slack) => {
      const [a, b] = [normal(), normal()];
      const text = `${affine(a, 1)}^2 + exp(${affine(b, 0)}) - ${2 + slack}`;
      return { indexing: '', text, gradient: a.map((entry, j) => 2 * entry + b[j]) };
    },
    (slack) => {
      const [a, b, at] = [normal(), normal(), below(5) / 4];
      const text = `${affine(a, -slack)} + sin(3 * (t - ${at})) * ${affine(b, 0)} - (t - ${at})^2`;
      return { indexing: '{t in [0, 1]}', text, gradient: a };
    },
    (slack) => {
      const [a, b, c] = [normal(), normal(), normal()];
      const text = `${affine(a, -slack)} + u * ${affine(b, 0)} + v * ${affine(c, 0)} - u^2 - v^2`;
      return { indexing: '{u in [-1, 2], v in [0, 1]}', text, gradient: a };
    },
    (slack) => {
      const [a, b, head] = [normal(), normal(), normal()];
      const text = `norm(${affine(a, 0.75)}, ${affine(b, 1)}) - ${affine(head, 1.25 + slack)}`;
      return { indexing: '', text, gradient: a.map((entry, j) => 0.6 * entry + 0.8 * b[j] - head[j]) };
    },
  ];

  const cost = verdict === 'unbounded' ? vector().with(0, -1) : new Array<number>(n).fill(0);
  const press = (gradient: readonly number[], multiplier: number): void =>
    gradient.forEach((entry, j) => (cost[j] -= verdict === 'unbounded' ? 0 : multiplier * entry));
  const lines: string[] = [];
  const equalities = below(Math.min(3, n));
  for (let k = 0; k < equalities; k++) {
    const a = normal();
    press(a, below(5) - 2);
    for (let copies = 1 + below(2); copies > 0; copies--) lines.push(`: ${scale()} * ${affine(a, 0)} = 0`);
  }
  for (let k = 0, count = 1 + below(2 * n); k < count; k++) {
    const isActive = k < n - equalities && below(4) > 0;
    // A cone misses its reversed tangent by the same gap all along a ray, which no finite set of other cuts shows.
    const isContradicted = verdict === 'infeasible' && k === 0;
    const { indexing, text, gradient } = kinds[below(kinds.length - Number(isContradicted))](isActive ? 0 : 1);
    if (isActive) press(gradient, below(4));
    for (let copies = below(5) ? 1 : 2; copies > 0; copies--) lines.push(`${indexing}: ${scale()} * (${text}) <= 0`);
    // The constraint implies its tangent at the point, which is here turned round.
    if (isContradicted) lines.push(`: ${affine(gradient, isActive ? -0.25 : -1.25)} >= 0`);
  }
  const constraints = lines.map((line, k) => `subject to c${k} ${line};`);
  const text = [`var x {1..${n}};`, `minimize ${affine(cost, inner(cost, point))};`, ...constraints].join('\n');
  return { text, optimum: inner(cost, point) };
}
