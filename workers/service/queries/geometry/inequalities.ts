// Every kind of constraint in one form, so that a region can be drawn from any mixture of them.
import { analyse, convexBody } from '../../../../solver-core/convexity/analysis.ts';
import { classify } from '../../../../solver-core/convexity/classify.ts';
import { typicalScale } from '../../../../solver-core/verify/feasibility/violation.ts';
import { constant, minus, scaled } from '../../../../solver-core/model/build.ts';
import { evaluate } from '../../../../solver-core/model/calculus/evaluate.ts';
import { type Expr, isAffine } from '../../../../solver-core/model/expression.ts';
import type { IndexPoint, Problem } from '../../../../solver-core/model/problem.ts';
import { atIndex } from '../../../../solver-core/model/traversal/substitute.ts';
import { SumBuilder } from '../../../../solver-core/model/sum-builder.ts';
import { gridPoints, wholeBox } from '../../../../solver-core/search/box.ts';
import { searchOfOne } from '../../../../solver-core/search/index-search.ts';
import { coefficientsAt, Samples } from '../../../../solver-core/search/samples.ts';
import { tapeOf } from '../../../../solver-core/search/tape.ts';

/** A function of x that must be at most zero. */
export interface Limit {
  readonly shape: 'affine' | 'convex' | 'any';
  /** Quick enough for every point of a grid; over an index set it is the largest of some samples. */
  readonly value: (x: Float64Array) => number;
  /** A finite constraint that the limit implies, and that is as much violated at x as any. */
  readonly worstAt: (x: Float64Array) => Expr;
}

/** A side of a finite constraint or of a bound, with the name that results give it. */
export interface NamedLimit extends Limit {
  readonly name: string;
  readonly isBound?: boolean;
}

export interface Limits {
  /** Bounds and linear rows first: the other constraints may be convex only where these hold. */
  readonly finite: readonly NamedLimit[];
  readonly semiInfinite: readonly Limit[];
  /** Those that are not affine. They leave a curve, not a region. */
  readonly equalities: readonly Limit[];
  readonly at: (index: IndexPoint) => Limit;
  /** Looks with intervals for a peak at x that samples miss. Returns whether it found one, which joins `semiInfinite`. */
  readonly uncover: (x: Float64Array) => boolean;
}

/** Along each axis of an index set, for one to four axes. */
const SAMPLED_INDICES = [129, 15, 7, 4];
/** For each look at a constraint, over one axis and over more, where a box costs far more. */
const [LINE_BOXES, PLANE_BOXES] = [200, 40];
const MAX_UNCOVERED = 8;
/** Of a constraint's scale. A peak must stand out by this much to show in a picture. */
const VISIBLE = 1e-4;

export const limitOf = (body: Expr, isConvex: boolean): Limit => ({
  shape: isAffine(body) ? 'affine' : isConvex ? 'convex' : 'any',
  value: (x) => evaluate(body, x),
  worstAt: () => body,
});

/** The limit that a function is at most a level. */
export const lowered = ({ shape, value, worstAt }: Limit, level: number): Limit => ({
  shape,
  value: (x) => value(x) - level,
  worstAt: (x) => minus(worstAt(x), constant(level)),
});

function sidesOf(
  fill: (sum: SumBuilder) => void,
  lower: number,
  upper: number,
  identify: (side: string) => Omit<NamedLimit, keyof Limit>,
): NamedLimit[] {
  const sides = [
    { end: lower, sign: -1, relation: '>=' },
    { end: upper, sign: 1, relation: '<=' },
  ];
  return sides
    .filter(({ end }) => Number.isFinite(end))
    .map(({ end, sign, relation }) => {
      const sum = new SumBuilder().add(constant(-end));
      fill(sum);
      return { ...limitOf(scaled(sum.finish(), sign), true), ...identify(`${relation} ${end}`) };
    });
}

function linearLimits({ variables, linear }: Problem): NamedLimit[] {
  return [
    ...Array.from(variables.lower, (lower, j) =>
      sidesOf(
        (sum) => sum.addVariable(j, 1),
        lower,
        variables.upper[j],
        (side) => ({ name: `${variables.name(j)} ${side}`, isBound: true }),
      ),
    ),
    ...Array.from({ length: linear.matrix.rows }, (_, row) =>
      sidesOf(
        (sum) => sum.addRow(linear.matrix, row),
        linear.lower[row],
        linear.upper[row],
        () => ({ name: linear.name(row) }),
      ),
    ),
  ].flat();
}

function sampledLargest({ axes, body }: Problem['semiInfinite'][number]): Limit['value'] {
  const tape = tapeOf(body);
  const points = gridPoints(wholeBox(axes), SAMPLED_INDICES[axes.length - 1]);
  const coordinates = axes.flatMap((_, axis) => points.map((point) => point[axis]));
  const samples = new Samples(tape, points.length, coordinates);
  return (x) => {
    let largest = -Infinity;
    for (const value of samples.all(coefficientsAt(tape, x))) largest = Math.max(largest, value);
    return largest;
  };
}

function gather(problem: Problem): Limits {
  const forms = analyse(problem).constraints;
  const { convex, linear } = classify({ ...problem, objective: constant(0), constraints: [] });
  const instance = ({ constraint, at }: IndexPoint): Expr => {
    const body = atIndex(problem.semiInfinite[constraint].body, at);
    return convex && !linear ? convexBody(problem, body) : body;
  };
  const searches = problem.semiInfinite.map((_, constraint) => searchOfOne(problem, constraint));
  const semiInfinite = problem.semiInfinite.map((own, constraint): Limit => ({
    shape: convex ? 'convex' : 'any',
    value: sampledLargest(own),
    worstAt: (x) => instance({ constraint, at: searches[constraint].peaks(x, 1)[0].at }),
  }));
  const uncover = (x: Float64Array): boolean =>
    semiInfinite.length < searches.length + MAX_UNCOVERED &&
    problem.semiInfinite.slice(0, MAX_UNCOVERED).some((own, constraint) => {
      const seen = Math.max(0, searches[constraint].peaks(x, 1)[0].violation);
      const target = seen + VISIBLE * typicalScale(own, x);
      const maxBoxes = own.axes.length === 1 ? LINE_BOXES : PLANE_BOXES;
      const { violation, worst } = searches[constraint].prove(x, { target, maxBoxes });
      if (violation > target) semiInfinite.push(limitOf(instance({ constraint, at: worst.at }), convex));
      return violation > target;
    });
  const inequalities = problem.constraints.flatMap(({ name, body, equality }, k) =>
    equality ? [] : [{ ...limitOf(forms[k].restated?.body ?? body, forms[k].isConvex), name }],
  );
  return {
    finite: [...linearLimits(problem), ...inequalities],
    semiInfinite,
    equalities: problem.constraints.filter(({ equality }) => equality).map(({ body }) => limitOf(body, false)),
    at: (index) => limitOf(instance(index), convex),
    uncover,
  };
}

const gathered = new WeakMap<Problem, Limits>();

export function limitsOf(problem: Problem): Limits {
  if (!gathered.has(problem)) gathered.set(problem, gather(problem));
  return gathered.get(problem)!;
}
