// Strictly feasible points for a relaxation that has just gained cuts: the paper's (5), (6) and Lemma 5.
// Its formulas hold for μ = 1, so they are applied to x/μ, which is the primal point of the problem with b/μ.
import { WeightedLeastSquares } from '../../../linalg/dense/least-squares.ts';
import { addScaled, dot, lengthOf, moved } from '../../../linalg/vector.ts';
import { GENERATION_TOLERANCES } from '../tolerances.ts';
import { barrierStep, type Centre, type HalfSpace, type LinearRelaxation, scaledBy } from './newton.ts';

/** The paper's α, below 1 − θ. */
export const ALPHA = 0.7;

const MAX_STEPS = 40;

export interface Recovery {
  /** The paper's d. A cut is moderately deep when this is below α, and very deep otherwise. */
  readonly depths: Float64Array;
  /** x⁺, strictly feasible for the new primal problem. */
  readonly x: Float64Array;
  /** y⁺, strictly feasible for the new relaxation when every cut is moderately deep. */
  readonly y: Float64Array;
}

/** Problem (5): minimizes (p/2) t'Vt − Σ log t, where V holds the inner products of the vectors `w`. */
function direction(w: readonly Float64Array[]): Float64Array {
  const p = w.length;
  const lengths = Float64Array.from(w, (vector) => lengthOf(vector));
  const unit = w.map((_, i) => new Float64Array(p).with(i, 1));
  let t = lengths.map((length) => 1 / length);
  for (let steps = 0, isClose = p === 1; ; steps++) {
    const ridge = t.map((value, i) => GENERATION_TOLERANCES.regularization * value * lengths[i]);
    const rows = Array.from(w[0], (_, j) => t.map((value, i) => value * w[i][j]));
    const sums = Float64Array.from(rows, (row) => row.reduce((sum, value) => sum + value));
    // The best multiple of any t has t'Vt = 1, which is all that Lemma 7 needs.
    const scale = 1 / Math.sqrt(dot(sums, sums) + dot(ridge, ridge));
    t = t.map((value) => scale * value);
    if (isClose || steps === MAX_STEPS) return t;
    const weight = scale * Math.sqrt(p);
    const diagonal = ridge.map((value) => Math.hypot(1, weight * value));
    const newton = new WeightedLeastSquares([...rows, ...unit], [...rows.map(() => weight), ...diagonal], p);
    const { y: change } = newton.solve(
      Float64Array.of(...sums.map((sum) => -weight * sum), ...new Float64Array(p)),
      ridge.map((value) => 1 - (weight * value) ** 2),
    );
    isClose = dot(change, change) < GENERATION_TOLERANCES.recoveryStep;
    const step = isClose ? 1 : Math.min(1, barrierStep(change));
    t = t.map((value, i) => value * (1 + step * change[i]));
  }
}

export function recover(relaxation: LinearRelaxation, centre: Centre, cuts: readonly HalfSpace[]): Recovery {
  const { x, y, mu, system = scaledBy(relaxation, x) } = centre;
  const t = direction(cuts.map(({ a }) => system.whiten(a)));
  const combined = new Float64Array(y.length);
  for (const [i, { a }] of cuts.entries()) addScaled(combined, t[i], a);
  const { y: along, residual } = system.solve(new Float64Array(x.length), combined);
  const recovered = new Float64Array(x.length + t.length);
  recovered.set(x.map((value, i) => value * (1 + ALPHA * residual[i])));
  recovered.set(
    t.map((value) => ALPHA * value),
    x.length,
  );
  return {
    depths: t.map((value, i) => (cuts.length * (dot(cuts[i].a, y) - cuts[i].c) * value) / mu),
    x: recovered,
    y: moved(y, -ALPHA * mu, along),
  };
}
