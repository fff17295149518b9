// The KKT system of the auxiliary problem once it is known which variables sit on a bound: the paper's (12) and (13).
import { WeightedLeastSquares } from '../../linalg/dense/least-squares.ts';
import { addScaled, dot } from '../../linalg/vector.ts';
import { PARAMETRIC_TOLERANCES } from './tolerances.ts';

/** Minimize c'x + |x| subject to Ax = b and p <= x <= q: the paper's (2), divided by c0. */
export interface SingleCone {
  readonly c: Float64Array;
  /** A, by columns. */
  readonly columns: readonly Float64Array[];
  readonly b: Float64Array;
  readonly p: Float64Array;
  readonly q: Float64Array;
}

export const AT_LOWER = -1;
export const FREE = 0;
export const AT_UPPER = 1;

/** For each variable, `AT_LOWER`, `FREE` or `AT_UPPER`. */
export type ActiveSet = Int8Array;

/** A solution of x + cost + A'λ + u = 0, where u is the paper's u − v: positive at q, negative at p, else zero. */
export interface KktPoint {
  readonly x: Float64Array;
  readonly lambda: Float64Array;
  readonly u: Float64Array;
}

/** The basic solution as a function of a parameter: `start + parameter * rate`. */
export interface Line {
  readonly start: KktPoint;
  readonly rate: KktPoint;
}

export function pointOn({ start, rate }: Line, parameter: number): KktPoint {
  const at = (part: keyof KktPoint): Float64Array => start[part].map((value, j) => value + parameter * rate[part][j]);
  return { x: at('x'), lambda: at('lambda'), u: at('u') };
}

/** b − Ax. */
export function equalityResidual({ columns }: SingleCone, b: Float64Array, x: Float64Array): Float64Array {
  const rest = b.slice();
  for (const [j, column] of columns.entries()) if (x[j] !== 0) addScaled(rest, -x[j], column);
  return rest;
}

/** A simplex basis: every λ, each free x, and u for the others. Dependent rows keep λ = 0. */
export class Basis {
  private readonly factor: WeightedLeastSquares;

  constructor(
    private readonly cone: SingleCone,
    private readonly active: ActiveSet,
  ) {
    const isFree = Float64Array.from(active, (side) => (side === FREE ? 1 : 0));
    this.factor = new WeightedLeastSquares(cone.columns, isFree, cone.b.length, PARAMETRIC_TOLERANCES.rank);
  }

  /** How the basic solution moves when the cost and the right-hand side change at these rates. */
  line(costRate: Float64Array, bRate: Float64Array): Line {
    const { p, q, b } = this.cone;
    const zero = new Float64Array(p.length);
    const held = zero.map((_, j) => (this.active[j] === FREE ? 0 : this.active[j] === AT_LOWER ? p[j] : q[j]));
    return { start: this.solve(zero, b, held), rate: this.solve(costRate, bRate, zero) };
  }

  /** The basic solution for this cost and right-hand side, with the variables that are not free at `held`. */
  solve(cost: Float64Array, b: Float64Array, held: Float64Array): KktPoint {
    const { active, cone } = this;
    const { y: lambda, residual } = this.factor.solve(
      cost.map((value, j) => (active[j] === FREE ? -value : 0)),
      equalityResidual(cone, b, held).map((value) => -value),
    );
    const x = held.map((value, j) => (active[j] === FREE ? residual[j] : value));
    const u = x.map((value, j) => (active[j] === FREE ? 0 : -value - cost[j] - dot(cone.columns[j], lambda)));
    return { x, lambda, u };
  }
}
