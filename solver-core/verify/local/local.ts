// The test of a local solution at a kink. The KKT conditions with one subgradient show nothing there: -abs(x) meets
// them at 0. So the problem's piecewise linear model is minimized around the point, by branching on its kinks.
import { interiorPoint } from '../../conic/interior-point.ts';
import { RowsBuilder } from '../../linalg/sparse.ts';
import * as build from '../../model/build.ts';
import { evaluate } from '../../model/calculus/evaluate.ts';
import type { Expr } from '../../model/expression.ts';
import { hasKink } from '../../model/traversal/queries.ts';
import type { Problem } from '../../model/problem.ts';
import { atIndices } from '../../model/traversal/substitute.ts';
import { SumBuilder } from '../../model/sum-builder.ts';
import { reformulate } from '../../reformulate/reformulate.ts';
import { IndexSearch } from '../../search/index-search.ts';
import type { WeightedIndex } from '../evidence.ts';
import { allowedGap } from '../gap.ts';
import { DESCENT_TOLERANCES, GAP_TOLERANCES } from '../tolerances.ts';
import { type Kink, PiecewiseModel, reachOf } from './piecewise-model.ts';

const MAX_NODES = 300;
/** Fractions of a step: curvature can spoil a long one, and the point's own error a short one. */
const STEP_LENGTHS = [1, 0.1, 0.01];

export type KinkTest =
  /** The point is on no kink, or no piece descends from it. */
  | { readonly kind: 'passed' }
  | { readonly kind: 'descent'; readonly better: Float64Array }
  | { readonly kind: 'undecided' };

/** Every finite constraint as functions that must be at most zero. */
function inequalitiesOf({ linear, constraints }: Problem): Expr[] {
  const rows = Array.from(linear.lower).flatMap((lower, i) => {
    const row = new SumBuilder().addRow(linear.matrix, i).finishSum();
    const upper = linear.upper[i];
    return [
      ...(upper < Infinity ? [build.minus(row, build.constant(upper))] : []),
      ...(lower > -Infinity ? [build.minus(build.constant(lower), row)] : []),
    ];
  });
  return [
    ...rows,
    ...constraints.flatMap(({ body, equality }) => (equality ? [body, build.scaled(body, -1)] : [body])),
  ];
}

/** The minimizer of a convex model: null if it has no feasible point, and undefined if the solver fails. */
function minimize(model: Problem, bodies: readonly Expr[]): Float64Array | null | undefined {
  const constraints = bodies.map((body) => ({ name: '', body, equality: false }));
  const run = interiorPoint(reformulate({ ...model, constraints }).program, {
    tolerance: DESCENT_TOLERANCES.subproblem,
  });
  let next = run.next();
  while (!next.done) next = run.next();
  const { status, x, primalResidual, dualResidual } = next.value;
  if (status === 'primal-infeasible') return null;
  return Math.max(primalResidual, dualResidual) <= DESCENT_TOLERANCES.onPiece ? x : undefined;
}

/** The model's objective and variables: steps that keep the bounds, then the kinks. */
function frameOf(problem: Problem, x: Float64Array, radii: Float64Array, count: number, objective: Expr): Problem {
  const ends = (bounds: Float64Array, sign: number): Float64Array =>
    Float64Array.from({ length: count }, (_, j) =>
      j < x.length ? sign * Math.max(0, Math.min(1, (sign * (bounds[j] - x[j])) / radii[j])) : sign,
    );
  const [lower, upper] = [ends(problem.variables.lower, -1), ends(problem.variables.upper, 1)];
  const [name, none] = [(): string => '', new Float64Array(0)];
  const linear = { matrix: new RowsBuilder().finish(count).matrix, lower: none, upper: none, name };
  return { ...problem, variables: { count, lower, upper, start: new Float64Array(count), name }, objective, linear };
}

const isOnPiece = ({ pieces, relaxation }: Kink, step: Float64Array): boolean =>
  relaxation.some((body) => evaluate(body, step) >= -DESCENT_TOLERANCES.onPiece) ||
  pieces.some((piece) => piece.every((body) => evaluate(body, step) <= DESCENT_TOLERANCES.onPiece));

/** Looks for a descent from the feasible point x across the kinks on which it lies. Semi-infinite constraints are left out. */
export function testKinks(problem: Problem, x: Float64Array, tolerance: number, outOfTime?: () => boolean): KinkTest {
  if (!hasKink(problem.objective) && !problem.constraints.some(({ body }) => hasKink(body))) return { kind: 'passed' };
  const radii = x.map((entry) => DESCENT_TOLERANCES.radius * Math.max(1, Math.abs(entry)));
  const model = new PiecewiseModel(x, radii);
  const objective = model.of(problem.objective);
  const limits = inequalitiesOf(problem)
    .map((body) => ({ body, ...model.of(body), reach: reachOf(model.of(body).change) }))
    .filter(({ value, reach }) => reach > 0 && reach < Infinity && value + reach > 0);
  const reach = reachOf(objective.change);
  const least =
    GAP_TOLERANCES.violationCostFactor * allowedGap(problem, objective.value, tolerance) +
    DESCENT_TOLERANCES.minDescent * reach;
  if (!model.isAtKink || !(reach > least && reach < Infinity)) return { kind: 'passed' };

  /** The model may be wrong, as it is beside the root's zero, so only the functions as typed can refute the point. */
  function confirmed(step: Float64Array): Float64Array | undefined {
    const descent = -evaluate(objective.change, step);
    for (const length of STEP_LENGTHS) {
      const point = x.map((entry, j) => entry + length * step[j] * radii[j]);
      const holds = (limit: (typeof limits)[number]): boolean =>
        evaluate(limit.body, point) <=
        Math.max(limit.value, 0) + (DESCENT_TOLERANCES.modelError * length * limit.reach * descent) / reach;
      const falls =
        objective.value - evaluate(problem.objective, point) >= (1 - DESCENT_TOLERANCES.modelError) * length * descent;
      if (falls && limits.every(holds)) return point;
    }
    return undefined;
  }

  const { kinks } = model;
  const frame = frameOf(problem, x, radii, x.length + kinks.length, build.scaled(objective.change, 1 / reach));
  const relaxation = [
    ...limits.map((limit) => build.scaled({ ...limit.change, constant: Math.min(limit.value, 0) }, 1 / limit.reach)),
    ...kinks.flatMap((kink) => kink.relaxation),
  ];
  const open: (readonly Expr[])[] = [[]];
  let isDecided = true;
  for (let nodes = 0; open.length > 0; nodes++) {
    if (nodes === MAX_NODES || outOfTime?.()) return { kind: 'undecided' };
    const chosen = open.pop()!;
    const step = minimize(frame, [...relaxation, ...chosen]);
    isDecided &&= step !== undefined;
    if (!step || evaluate(objective.change, step) >= -least) continue;
    const better = confirmed(step);
    if (better) return { kind: 'descent', better };
    const loose = kinks.filter((kink) => !isOnPiece(kink, step));
    const forced = loose.flatMap(({ pieces }) => (pieces.length === 1 ? pieces[0] : []));
    const branching = loose.find(({ pieces }) => pieces.length > 1);
    if (forced.length > 0) open.push([...chosen, ...forced]);
    else if (branching) open.push(...branching.pieces.map((piece) => [...chosen, ...piece]));
    else if (loose.length > 0) isDecided = false;
  }
  return { kind: isDecided ? 'passed' : 'undecided' };
}

/** Why x may be no local minimum although it meets the KKT conditions, as the end of a sentence; null if it passes. */
export function kinkFault(
  problem: Problem,
  x: Float64Array,
  weighted: readonly WeightedIndex[],
  tolerance: number,
  outOfTime: () => boolean,
): string | null {
  const { objective, constraints, semiInfinite } = problem;
  if (!hasKink(objective) && ![...constraints, ...semiInfinite].some(({ body }) => hasKink(body))) return null;
  const heaviest = weighted.reduce((most, { multiplier }) => Math.max(most, multiplier[0]), 0);
  const held = weighted.filter(({ multiplier }) => multiplier[0] > tolerance * heaviest).map(({ point }) => point);
  const indices = semiInfinite.length > 0 ? [...held, ...new IndexSearch(problem).peaks(x)] : [];
  const { kind } = testKinks(atIndices(problem, indices), x, tolerance, outOfTime);
  if (kind === 'passed') return null;
  return kind === 'descent'
    ? 'it lies at a kink, beside which the objective still improves'
    : 'it lies at a kink, and is not shown to be a local solution on every side of it';
}
