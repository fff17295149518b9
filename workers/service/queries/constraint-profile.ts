// The semi-infinite constraints over their index sets at one x, sampled for drawing. Positive values are violations.
import type { Axis, Problem } from '../../../solver-core/model/problem.ts';
import { sampler } from '../../../solver-core/search/samples.ts';
import {
  type Body,
  evenlySpaced,
  type MarkedIndex,
  type PlaneSamples,
  samplesThrough,
  sectionOf,
  type ValuedIndex,
} from './sampling.ts';

const CURVE_SAMPLES = 400;
/** For each axis, in the search for the worst point of three or four. */
const COARSE_SAMPLES = 9;

export interface ConstraintCurves {
  readonly axis: Axis;
  readonly curves: readonly { name: string; side?: string; t: Float64Array; values: Float64Array }[];
  readonly marks: readonly ValuedIndex[];
}

export interface ConstraintField extends PlaneSamples {
  readonly axes: readonly Axis[];
  /** The worst index that was seen. With more than two axes, the plane passes through it. */
  readonly worst: readonly number[];
  readonly marks: readonly ValuedIndex[];
}

/** The largest of some constraints on one index set, such as the two sides of an inequality. */
function largestBody(problem: Problem, x: Float64Array, constraints: readonly number[]): Body {
  const bodies = constraints.map((constraint) => sampler(problem.semiInfinite[constraint].body, x));
  return (at) => bodies.reduce((largest, body) => Math.max(largest, body(at)), -Infinity);
}

/** Constraints with one axis. Each curve passes through its marks, so that a narrow spike that was found shows. */
export function constraintCurves(
  problem: Problem,
  x: Float64Array,
  constraints: readonly number[],
  marked: readonly MarkedIndex[],
): ConstraintCurves {
  const marks: ValuedIndex[] = [];
  const curves = constraints.map((constraint) => {
    const body = largestBody(problem, x, [constraint]);
    const own = marked.filter((mark) => mark.constraint === constraint);
    marks.push(...own.map((mark) => ({ ...mark, value: body(mark.at) })));
    const { name, side, axes } = problem.semiInfinite[constraint];
    const places = own.map(({ at }) => at[0]);
    const t = samplesThrough(axes[0], CURVE_SAMPLES + 1, places);
    return { name, side, t, values: t.map((at) => body([at])) };
  });
  return { axis: problem.semiInfinite[constraints[0]].axes[0], curves, marks };
}

function worstOf(body: Body, axes: readonly Axis[], marks: readonly ValuedIndex[]): readonly number[] {
  const grid = axes.reduce<number[][]>(
    (points, axis) => points.flatMap((point) => Array.from(evenlySpaced(axis, COARSE_SAMPLES), (t) => [...point, t])),
    [[]],
  );
  const candidates = [...marks, ...grid.map((at) => ({ at, value: body(at) }))];
  return candidates.reduce((worst, next) => (next.value > worst.value ? next : worst)).at;
}

/** Constraints that share two to four axes: their largest, on a plane through the worst point. */
export function constraintField(
  problem: Problem,
  point: Float64Array,
  constraints: readonly number[],
  marked: readonly MarkedIndex[],
  plane: readonly [number, number],
): ConstraintField {
  const { axes } = problem.semiInfinite[constraints[0]];
  const body = largestBody(problem, point, constraints);
  const marks = marked
    .filter((mark) => constraints.includes(mark.constraint))
    .map((mark) => ({ ...mark, value: body(mark.at) }));
  const worst = worstOf(body, axes, marks);
  return { axes, worst, marks, ...sectionOf(body, axes, plane, worst) };
}
