// Builds a curve from the model alone, by backtracking: each part that fails moves one more of its variables. Orders of
// growth outweigh any coefficients, so what is found does not depend on units, nor on how far a solver got.
import { alongPath, isExpansion } from '../../convexity/asymptotics/along-path.ts';
import { compare, CONSTANT, DOUBLY_LOGARITHMIC, LINEAR, type Order } from '../../convexity/asymptotics/expansion.ts';
import { midpoint } from '../../intervals/interval.ts';
import { asSum, constant, minus, scaled, variable } from '../../model/build.ts';
import { type Expr, usesIndex } from '../../model/expression.ts';
import type { Problem } from '../../model/problem.ts';
import { variablesOf } from '../../model/traversal/queries.ts';
import { linearBodies } from '../../smooth/sums.ts';
import { asCurve, coordinatesOf, type Curve, type Path } from '../../verify/unbounded/path.ts';
import { PathTest } from '../../verify/unbounded/unbounded.ts';

/** Each outgrows the square of the one before, and s outgrows every exponential of log log s. */
const GROWTH: readonly Order[] = [LINEAR, [3, 0, 0], [9, 0, 0], [27, 0, 0], DOUBLY_LOGARITHMIC];
const DECAY: readonly Order[] = [
  [-1, 0, 0],
  [-3, 0, 0],
];
/** The search ends once the parts that it has tested hold this many variables. Those under an index count tenfold. */
const [MAX_WORK, INDEXED_WORK] = [50_000, 10];

interface Move {
  readonly origin: number;
  readonly direction: number;
  readonly order: Order;
}

/** The objective, or a constraint. */
interface Part {
  readonly variables: readonly number[];
  /** Expressions that vanish where the part holds with equality. */
  readonly sides: readonly Expr[];
  readonly work: number;
  holds(test: PathTest): boolean;
}

function partsOf(problem: Problem): Part[] {
  const { objective, linear, constraints, semiInfinite } = problem;
  const part = (body: Expr, sides: Expr[], holds: Part['holds']): Part => {
    const variables = variablesOf(body);
    return { variables, sides, holds, work: (1 + variables.length) * (usesIndex(body) ? INDEXED_WORK : 1) };
  };
  const sidesOf = (row: Expr, i: number): Expr[] =>
    [...new Set([linear.lower[i], linear.upper[i]])].filter(Number.isFinite).map((end) => minus(row, constant(end)));
  return [
    part(objective, [], (test) => test.objectiveFalls()),
    ...linearBodies(problem).map((row, i) => part(row, sidesOf(row, i), (test) => test.keepsRow(i))),
    ...constraints.map(({ body }, i) => part(body, [body], (test) => test.keepsConstraint(i))),
    ...semiInfinite.map(({ body }, i) => part(body, [], (test) => test.keepsSemiInfinite(i))),
  ];
}

/** The move that solves `side = 0` for a variable that enters it linearly, as far as two terms can. */
function solvingMove(side: Expr, j: number, curve: Curve): Move | null {
  const { variables, coefficients } = asSum(side);
  const coefficient = coefficients[variables.indexOf(j)];
  if (!coefficient) return null;
  const value = alongPath(minus(variable(j), scaled(side, 1 / coefficient)), coordinatesOf(curve));
  if (!isExpansion(value)) return null;
  const level = value.terms.find(({ order }) => compare(order, CONSTANT) === 0);
  const leading = value.terms.find((term) => term !== level);
  if (!leading) return null;
  return {
    origin: level ? midpoint(level.coefficient) : 0,
    direction: midpoint(leading.coefficient),
    order: leading.order,
  };
}

function* movesOf({ variables }: Problem, part: Part, j: number, curve: Curve): Generator<Move> {
  for (const side of part.sides) {
    const move = solvingMove(side, j, curve);
    if (move) yield move;
  }
  const ends = [variables.upper[j], variables.lower[j]];
  for (const [k, direction] of [1, -1].entries()) {
    if (!Number.isFinite(ends[k])) {
      for (const order of GROWTH) yield { origin: curve.origin[j], direction, order };
      yield { origin: 0, direction, order: LINEAR };
    }
    const limit = Number.isFinite(ends[1 - k]) ? ends[1 - k] : 0;
    for (const order of DECAY) yield { origin: limit, direction, order };
  }
}

/** A ray where the curve is one. */
function simplest(curve: Curve, x: Float64Array): Path {
  const { origin, direction, orders } = curve;
  const isRay = x.every((entry, j) => origin[j] === entry && (direction[j] === 0 || compare(orders[j], LINEAR) === 0));
  return isRay ? { kind: 'ray', direction } : curve;
}

/** A path along which the problem improves without end, given its feasible point x. */
export function searchCurve(
  problem: Problem,
  x: Float64Array,
  outOfTime: () => boolean,
  maxWork = MAX_WORK,
): Path | null {
  const parts = partsOf(problem);
  const testOf = (curve: Curve): PathTest => new PathTest(problem, x, simplest(curve, x), outOfTime);
  let budget = maxWork;
  const holds = (part: Part, test: PathTest): boolean => (budget -= part.work) >= 0 && part.holds(test);

  function extend(curve: Curve): Curve | null {
    const test = testOf(curve);
    const failing = parts.find((part) => !holds(part, test));
    if (!failing) return curve;
    for (const j of failing.variables) {
      if (curve.direction[j] !== 0) continue;
      for (const { origin, direction, order } of movesOf(problem, failing, j, curve)) {
        if (budget < 0 || outOfTime()) return null;
        const next: Curve = {
          kind: 'curve',
          origin: curve.origin.with(j, origin),
          direction: curve.direction.with(j, direction),
          orders: curve.orders.with(j, order),
        };
        const nextTest = testOf(next);
        const found = nextTest.keepsBounds(j) && holds(failing, nextTest) && extend(next);
        if (found) return found;
      }
    }
    return null;
  }

  const curve = extend(asCurve({ kind: 'ray', direction: new Float64Array(x.length) }, x));
  return curve && simplest(curve, x);
}
