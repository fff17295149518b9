// From weights on the cuts to multipliers of the model's own constraints.
import { addTransposedProduct } from '../../../linalg/products.ts';
import { addScaled, maxAbs } from '../../../linalg/vector.ts';
import type { Problem } from '../../../model/problem.ts';
import { atIndex } from '../../../model/traversal/substitute.ts';
import type { Dual, WeightedIndex, WeightedTangent } from '../../../verify/evidence.ts';
import { multiplierOf } from '../../../finite/multipliers/from-tangents.ts';
import type { CutSource } from '../oracle/cut.ts';
import type { Space } from '../space.ts';
import type { TallCone } from '../oracle/tall-cone.ts';
import { GENERATION_TOLERANCES } from '../tolerances.ts';
import type { CutCombination } from './combination.ts';

export type Weighted = Pick<CutCombination, 'cuts' | 'weights'>;

function subjectOf(source: CutSource): WeightedTangent['of'] | null {
  if (source.kind === 'domain') return subjectOf(source.of);
  if (source.kind === 'index') return source.point;
  return source.kind === 'constraint' ? source.position : source.kind === 'objective' ? 'objective' : null;
}

/** The combination without the weights that only keep the centre away from inactive cuts. */
export function withoutInactiveCuts({ cuts, weights }: Weighted): Weighted {
  const least = GENERATION_TOLERANCES.zeroWeight * maxAbs(weights);
  return { cuts, weights: weights.map((weight) => (weight > least ? weight : 0)) };
}

/** `cost` is the objective's gradient, or zero for a certificate of infeasibility. */
export function multipliersOf(
  problem: Problem,
  space: Space,
  cones: readonly (TallCone | null)[],
  { cuts, weights }: Weighted,
  cost: Float64Array,
): Omit<Dual, 'x'> {
  const { variables, linear, constraints, semiInfinite } = problem;
  const gradient = cost.slice();
  const sums = { bound: new Float64Array(variables.count), row: new Float64Array(linear.matrix.rows) };
  const tangents: WeightedTangent[] = [];
  const byConstraint = new Map<number, WeightedTangent[]>();
  const indices: WeightedIndex[] = [];
  cuts.forEach(({ tangent: { source, z, gradient: normal }, length }, i) => {
    if (weights[i] <= 0) return;
    const weight = weights[i] / length;
    addScaled(gradient, weight, normal);
    const [of, x] = [subjectOf(source), z.subarray(0, variables.count)];
    const tangent =
      of === null ? null : { of, x, weight: source.kind === 'constraint' ? source.side * weight : weight };
    // Every tangent of a tall cone would cost the verifier a pass over its rows, and its multiplier costs one.
    if (tangent && !(source.kind === 'constraint' && cones[source.position])) tangents.push(tangent);
    if (source.kind === 'index') {
      const { point } = source;
      indices.push({
        point,
        multiplier: multiplierOf(atIndex(semiInfinite[point.constraint].body, point.at), [{ x, weight }]),
      });
    } else if (source.kind === 'constraint') {
      byConstraint.set(source.position, [...(byConstraint.get(source.position) ?? []), { ...tangent!, x: z }]);
    } else if (source.kind === 'bound' || source.kind === 'row') {
      sums[source.kind][source.position] += source.side * weight;
    }
  });

  // The equalities and the fixed variables were eliminated, and take up what is left of the gradient.
  const ofEqualities = space.equalityMultipliers(gradient);
  addScaled(sums.row, 1, ofEqualities);
  addTransposedProduct(gradient, 1, linear.matrix, ofEqualities);
  for (let j = 0; j < variables.count; j++) if (variables.lower[j] === variables.upper[j]) sums.bound[j] = -gradient[j];
  const ofConstraints = constraints.map(({ body }, i) => {
    const [own, cone] = [byConstraint.get(i), cones[i]];
    return own ? multiplierOf(body, own, cone ? (_, x) => cone.norm(x) : undefined) : [0];
  });
  return { finite: { bounds: sums.bound, linear: sums.row, constraints: ofConstraints }, indices, tangents };
}
