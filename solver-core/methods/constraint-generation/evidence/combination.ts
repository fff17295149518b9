// Nonnegative combinations of the true cuts. One with Ax = b bounds the optimum; one with Ax = 0 may show a conflict.
import { WeightedLeastSquares } from '../../../linalg/dense/least-squares.ts';
import { type LinearCut, isArtificial } from '../oracle/cut.ts';
import { GENERATION_TOLERANCES } from '../tolerances.ts';

export interface CutCombination {
  readonly cuts: readonly LinearCut[];
  readonly weights: Float64Array;
  /** c'x, with the cuts as deep as they were found. */
  readonly value: number;
  /** How much of `value` could be rounding, and how much the tolerance could add to it. */
  readonly error: number;
  readonly loosening: number;
  /** For each equation, the most by which Ax may miss its right-hand side. */
  readonly imbalance: Float64Array;
}

function balanceOf(
  cuts: readonly LinearCut[],
  weights: Float64Array,
  b: Float64Array,
): Record<'residual' | 'terms', Float64Array> {
  const residual = b.slice();
  const terms = b.map(Math.abs);
  for (let i = 0; i < cuts.length; i++) {
    const { a } = cuts[i];
    for (let j = 0; j < a.length; j++) {
      residual[j] -= weights[i] * a[j];
      terms[j] += Math.abs(weights[i] * a[j]);
    }
  }
  return { residual, terms };
}

/**
 * Moves the weight that x puts on the artificial box to the true cuts, by at most `rounds` least-squares corrections.
 * Null where that fails: then the box holds the relaxation in place, and c'x says nothing about the problem.
 */
export function withoutBox(
  cuts: readonly LinearCut[],
  x: Float64Array,
  b: Float64Array,
  rounds: number,
): CutCombination | null {
  const rows = cuts.map(({ a }) => a);
  // A failed search for a centre can leave weights that are negative or infinite, and those would prove nothing.
  let weights = x.map((weight, i) => (isArtificial(cuts[i]) || !(weight > 0 && weight < Infinity) ? 0 : weight));
  const total = (part: 'c' | 'error' | 'loosening'): number =>
    cuts.reduce((sum, cut, i) => sum + weights[i] * cut[part], 0);
  for (let round = 0; ; round++) {
    const { residual, terms } = balanceOf(cuts, weights, b);
    if (residual.every((entry, j) => Math.abs(entry) <= GENERATION_TOLERANCES.residual * terms[j])) {
      const imbalance = residual.map((entry, j) => Math.abs(entry) + Number.EPSILON * terms[j]);
      return { cuts, weights, value: total('c'), error: total('error'), loosening: total('loosening'), imbalance };
    }
    if (round === rounds) return null;
    const { residual: lost } = new WeightedLeastSquares(rows, weights, b.length).solve(
      new Float64Array(x.length),
      residual,
    );
    weights = weights.map((weight, i) =>
      1 - lost[i] > GENERATION_TOLERANCES.vanishedWeight ? weight * (1 - lost[i]) : 0,
    );
  }
}

/**
 * Whether a combination with Ax = 0 says 0 <= c'x with c'x negative beyond the tolerance. What rounding leaves of Ax
 * must not explain that, at points as far out as y.
 */
export function isConflict({ cuts, weights, value, loosening }: CutCombination, y: Float64Array): boolean {
  const reach = (a: Float64Array): number => a.reduce((sum, entry, j) => sum + Math.abs(entry * y[j]), 0);
  return (
    value < -loosening - GENERATION_TOLERANCES.residual * cuts.reduce((sum, { a }, i) => sum + weights[i] * reach(a), 0)
  );
}

const MAX_TRIALS = 100;

/** Leaves out cuts, the lightest first, for as long as the rest still conflict. */
export function fewestConflicting(conflict: CutCombination, y: Float64Array, rounds: number): CutCombination {
  const zero = new Float64Array(y.length);
  const lightestFirst = [...conflict.cuts.keys()].sort((i, j) => conflict.weights[i] - conflict.weights[j]);
  for (const i of lightestFirst.slice(-MAX_TRIALS)) {
    const rest = conflict.weights[i] > 0 ? withoutBox(conflict.cuts, conflict.weights.with(i, 0), zero, rounds) : null;
    if (rest && isConflict(rest, y)) conflict = rest;
  }
  return conflict;
}
