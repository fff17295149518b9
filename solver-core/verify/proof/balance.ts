// Floating-point work that moves the weights towards a solution of the equations. No proof rests on it.
import { ZERO } from '../../intervals/interval.ts';
import { WeightedLeastSquares } from '../../linalg/dense/least-squares.ts';
import { type Cut, type Program, spread, Sums } from './cuts.ts';
import { dependentColumns } from './dependence.ts';
import { type Equations, equationsOf } from './equations.ts';
import { constant } from './linear.ts';

const MAX_ROUNDS = 12;
/** The multiplications of one factorization. */
const MAX_WORK = 4e7;
/** A weight that a step would make negative keeps this share. After so many rounds of that, its cut is dropped. */
const [KEPT_SHARE, PATIENCE] = [0.1, 5];
/** A step this close to -1 shows a cut that no exact solution can use. */
const VANISHING = 1e-3;
/** Steps this small leave only rounding behind. */
const SETTLED = 0.5;
/** The weight of an equality may have either sign, so it moves more freely. */
const EQUALITY_FREEDOM = 1e3;

/** A step p changes the weight of the cut by p times this. */
export const reachOf = ({ weight, isEquality }: Cut): number => Math.abs(weight) * (isEquality ? EQUALITY_FREEDOM : 1);

export function factored({ movable, free, reduce }: Equations): WeightedLeastSquares {
  const rows = movable.map(({ linear }) => reduce(linear).centre);
  return new WeightedLeastSquares(rows, movable.map(reachOf), free.length);
}

/**
 * Takes least-squares steps relative to each weight, as affine scaling does, until one is short. Each time that is so,
 * it offers the weights for a proof.
 */
export function* balance(program: Program, outOfTime: () => boolean): Generator<Candidate> {
  let isSettled = false;
  for (let round = 0; round < MAX_ROUNDS && !outOfTime(); round++) {
    const sums = spread(program);
    let equations = equationsOf(program, sums, new Set());
    if (equations.movable.length * equations.free.length ** 2 > MAX_WORK) return;
    let factors = factored(equations);
    const isSingular = equations.free.some((_, i) => factors.isDependent(i));
    const implied = isSingular || round > 1 ? dependentColumns(program, equations) : new Set<number>();
    if (implied.size > 0) factors = factored((equations = equationsOf(program, sums, implied)));
    if (isSettled) yield { equations, factors, implied };

    const { movable, free, pivots } = equations;
    const residual = Float64Array.from(free, (j) => sums.residual[j]);
    const steps = factors.solve(new Float64Array(movable.length), residual).residual;
    isSettled = movable.every((cut, i) => cut.isEquality || Math.abs(steps[i]) < SETTLED);
    const moved = (weight: number, step: number): number => {
      if (Math.abs(1 + step) < VANISHING || (step < -1 && round >= PATIENCE)) return 0;
      return weight * Math.max(1 + step, KEPT_SHARE);
    };
    const change = new Sums(NOTHING, program.z.length);
    movable.forEach((cut, i) => {
      change.add({ linear: cut.linear, weight: steps[i] * reachOf(cut) });
      cut.weight = cut.isEquality ? cut.weight + steps[i] * reachOf(cut) : moved(cut.weight, steps[i]);
    });
    for (const [j, cut] of [...pivots].sort(([a], [b]) => b - a)) {
      const more = -(sums.residual[j] + change.residual[j]) * cut.linear.terms.get(j)!.lo;
      change.add({ linear: cut.linear, weight: more });
      isSettled &&= more > -SETTLED * cut.weight;
      cut.weight = moved(cut.weight, more / cut.weight);
    }
  }
}

export interface Candidate {
  readonly equations: Equations;
  readonly factors: WeightedLeastSquares;
  /** Columns that are exact combinations of the free ones. */
  readonly implied: ReadonlySet<number>;
}

const NOTHING = constant(ZERO);
