// From the paper's problem back to the model as typed.
import { addTransposedProduct } from '../../linalg/products.ts';
import { dot, lengthOf, maxAbs, moved } from '../../linalg/vector.ts';
import { evaluate } from '../../model/calculus/evaluate.ts';
import { type Multipliers, noMultipliers } from '../../model/multipliers.ts';
import type { Problem } from '../../model/problem.ts';
import { activeConstraints, conflictingConstraints } from '../../finite/multipliers/active.ts';
import { multiplierOf } from '../../finite/multipliers/from-tangents.ts';
import { type Outcome, inconclusive } from '../../protocol/method.ts';
import { crossedBoundsMessage } from '../../sip/infeasible.ts';
import { findRay } from '../../finite/unbounded/unbounded.ts';
import { residualsOf, type Solution } from './closed-form.ts';
import type { Recognized } from './recognize.ts';
import type { Conflict, AuxiliarySolution } from './wolfe.ts';
import { PARAMETRIC_TOLERANCES } from './tolerances.ts';

export function modelPoint({ entries, box, head, cone }: Recognized, z: Float64Array): Float64Array {
  const x = box.lower.slice();
  entries.forEach(({ variable, scale, shift }, e) => {
    if (variable < 0) return;
    const [atP, atQ] = scale > 0 ? [box.lower, box.upper] : [box.upper, box.lower];
    x[variable] = z[e] <= cone.p[e] ? atP[variable] : z[e] >= cone.q[e] ? atQ[variable] : (z[e] - shift) / scale;
  });
  if (!head) return x;
  const { affine, weights } = head.constraint;
  x[head.variable] = 0;
  const rest = affine.variables.reduce(
    (sum, variable, k) => sum + affine.coefficients[k] * x[variable],
    affine.constant,
  );
  x[head.variable] = -(rest + weights[0] * lengthOf(z)) / head.coefficient;
  return x;
}

/**
 * Any subgradient s of the norm has |z| >= s'z for every z. So a z that minimizes (c + s)'z over the feasible set
 * gives a lower bound, which falls short of its own objective by c0 (|z| − s'z).
 */
export function lowerBoundAt(problem: Problem, found: Recognized, z: Float64Array, subgradient: Float64Array): number {
  const shortBy = Math.max(0, lengthOf(z) - dot(subgradient, z));
  return evaluate(problem.objective, modelPoint(found, z)) - found.c0 * shortBy;
}

export function optimum(problem: Problem, found: Recognized, solution: Solution, tolerance: number): Outcome {
  const { entries, box, head, cone, c0 } = found;
  const x = modelPoint(found, solution.x);
  const multipliers = noMultipliers(problem);
  box.equalities.forEach((row, i) => (multipliers.linear[row] = c0 * solution.lambda[i]));
  const ofBounds = found.cost.map((cost, j) => (j === head?.variable ? 0 : -cost));
  addTransposedProduct(ofBounds, -1, problem.linear.matrix, multipliers.linear);
  if (head) ofBounds[head.variable] = 0;
  entries.forEach(({ variable, scale }, e) => variable >= 0 && (ofBounds[variable] = c0 * scale * solution.u[e]));
  ofBounds.forEach((multiplier, j) => box.credit(multipliers, j, multiplier));

  // At the apex the subgradient is shorter than 1: a mixture of the tangent along it, and none.
  const length = Math.min(1, lengthOf(solution.subgradient));
  const along = x.slice();
  entries.forEach(
    ({ variable, scale, shift }, e) => variable >= 0 && (along[variable] = (solution.subgradient[e] - shift) / scale),
  );
  const constraints = problem.constraints.map(({ body }) => {
    const weight = head?.multiplier ?? 0;
    const tangents = solution.S > 0 ? [{ x, weight }] : [{ x: along, weight: weight * length }];
    return multiplierOf(body, tangents).with(0, weight);
  });

  const ofObjective =
    solution.S > 0
      ? []
      : [1, -1].map((side) => ({
          of: 'objective' as const,
          x: along.map((entry, j) => x[j] + side * (entry - x[j])),
          weight: (1 + side * length) / 2,
        }));
  const { feasibility, ...kkt } = residualsOf(cone, solution);
  const active = activeConstraints(problem, x, { ...multipliers, constraints });
  const error = Math.max(feasibility, kkt.stationarity, kkt.complementarity);
  const dual = { x, finite: { ...multipliers, constraints }, indices: [], tangents: head ? [] : ofObjective };
  if (error <= tolerance) return { status: 'optimal', x, dual, active, kkt };
  const message = `The closed form meets its KKT conditions only to ${error.toExponential(1)}.`;
  return { status: 'inaccurate', message, x, dual, active, kkt };
}

function infeasible(problem: Problem, certificate: Multipliers, message: string): Outcome {
  const dual = { x: new Float64Array(problem.variables.count), finite: certificate, indices: [] };
  return { status: 'infeasible', message, x: null, dual, active: conflictingConstraints(problem, certificate) };
}

export function crossedBounds(problem: Problem, found: Recognized): Outcome | null {
  const { box } = found;
  const j = box.lower.findIndex((lower, variable) => lower > box.upper[variable]);
  if (j < 0) return null;
  const multipliers = noMultipliers(problem);
  for (const side of [1, -1]) box.credit(multipliers, j, side);
  return infeasible(problem, multipliers, crossedBoundsMessage(problem, j));
}

/** Checks Farkas's certificate on the model's own rows: their combination stays above its right-hand side on the box. */
export function conflicting(problem: Problem, found: Recognized, { rows }: Conflict): Outcome {
  const { box } = found;
  const { start, column, value } = problem.linear.matrix;
  const multipliers = noMultipliers(problem);
  const [sums, terms] = [new Float64Array(box.lower.length), new Float64Array(box.lower.length)];
  const effects = rows.map(
    (weight, i) => weight * maxAbs(value.subarray(start[box.equalities[i]], start[box.equalities[i] + 1])),
  );
  const least = PARAMETRIC_TOLERANCES.cancellation ** 1.25 * maxAbs(effects);
  let [excess, size] = [0, 0];
  const include = (term: number): void => void ([excess, size] = [excess + term, size + Math.abs(term)]);
  box.equalities.forEach((row, i) => {
    if (Math.abs(effects[i]) < least) return;
    multipliers.linear[row] = rows[i];
    include(-rows[i] * problem.linear.lower[row]);
    for (let k = start[row]; k < start[row + 1]; k++) {
      sums[column[k]] += rows[i] * value[k];
      terms[column[k]] += Math.abs(rows[i] * value[k]);
    }
  });
  sums.forEach((sum, j) => {
    if (Math.abs(sum) <= PARAMETRIC_TOLERANCES.cancellation * terms[j]) return;
    include(sum * (sum > 0 ? box.lower[j] : box.upper[j]));
    box.credit(multipliers, j, -sum);
  });
  if (excess > PARAMETRIC_TOLERANCES.cancellation * size)
    return infeasible(problem, multipliers, 'No point of the box satisfies the equalities.');
  const message = "Wolfe's method found no feasible point, but the conflict is too slight to tell from rounding.";
  return inconclusive(message);
}

/** At this multiple of S, the last piece of the path shows its direction to the last digit. */
const FAR = 1e20;

const WITHOUT_OPTIMUM = {
  unbounded: 'The objective falls without end along the last piece of the path x(S).',
  'not-attained': 'The objective approaches its infimum along the last piece of the path x(S), and never reaches it.',
};

export function withoutOptimum(
  problem: Problem,
  found: Recognized,
  { S, piece, x: z }: AuxiliarySolution,
  kind: keyof typeof WITHOUT_OPTIMUM,
  outOfTime: () => boolean,
): Outcome {
  const x = modelPoint(found, z);
  const outcome = inconclusive(WITHOUT_OPTIMUM[kind], x);
  if (kind !== 'unbounded') return outcome;
  const far = modelPoint(found, moved(z, -FAR * S, piece.beta));
  return { ...outcome, status: 'unbounded', path: findRay(problem, x, moved(far, -1, x), outOfTime) ?? undefined };
}
