import { rowTimes } from '../../linalg/sparse.ts';
import { addScaled } from '../../linalg/vector.ts';
import { asSum } from '../../model/build.ts';
import { evaluate } from '../../model/calculus/evaluate.ts';
import { type Expr, isAffine } from '../../model/expression.ts';
import type { WeightedTangent } from '../../verify/evidence.ts';

/**
 * The multiplier of `body <= 0` that these tangents add up to, in the form of `Multipliers.constraints`: a vector in
 * the cone where the body is `norm(tail) - head` with affine parts, and otherwise one number.
 */
export function multiplierOf(
  body: Expr,
  tangents: readonly Omit<WeightedTangent, 'of'>[],
  normAt: (norm: Expr, x: Float64Array) => number = evaluate,
): number[] {
  const total = tangents.reduce((sum, { weight }) => sum + weight, 0);
  const { terms, weights } = asSum(body);
  const [norm] = terms;
  if (terms.length !== 1 || norm.kind !== 'norm' || total === 0 || !norm.operands.every(isAffine)) return [total];

  // Each tangent gives −tail/|tail|. The tail is affine, so one pass at a weighted mean of the points gives their sum.
  const mean = new Float64Array(tangents[0].x.length);
  const ratios = tangents.map(({ x, weight }) => weight / (normAt(norm, x) || Infinity));
  const factor = ratios.reduce((sum, ratio) => sum + ratio, 0);
  tangents.forEach(({ x }, i) => addScaled(mean, ratios[i] / (factor || 1), x));
  const multiplier = [total];
  const { rows } = norm;
  for (let i = 0; rows && i < rows.count; i++) {
    const row = rows.first + i;
    multiplier.push(-factor * (rows.store.constant[row] + rowTimes(rows.store.matrix, row, mean)));
  }
  for (const entry of norm.operands) multiplier.push(-factor * evaluate(entry, mean));
  return weights[0] === 1 ? multiplier : [total];
}
