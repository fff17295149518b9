import { addGradient } from '../../../../solver-core/model/calculus/derivatives.ts';
import type { Limit } from './inequalities.ts';
import { type Point, pointOf, type PlaneTangent } from '../../../polygon.ts';

/** The plane of two variables through a point, at which the other variables stay. */
export class SlicePlane {
  readonly origin: Point;
  private readonly x: Float64Array;
  private readonly gradient: Float64Array;

  constructor(
    through: Float64Array,
    private readonly variables: readonly [number, number],
  ) {
    this.origin = pointOf((axis) => through[variables[axis]]);
    this.x = through.slice();
    this.gradient = new Float64Array(through.length);
  }

  value(limit: Limit, at: Point): number {
    return limit.value(this.lift(at));
  }

  /** Whether the limit is the same on all the plane: a NaN spoils every value that it takes part in. */
  ignores(limit: Limit): boolean {
    return this.value(limit, [NaN, NaN]) === this.value(limit, this.origin);
  }

  tangent(limit: Limit, at: Point): PlaneTangent {
    const x = this.lift(at);
    const value = addGradient(limit.worstAt(x), x, 1, this.gradient.fill(0));
    return { at, value, slope: pointOf((axis) => this.gradient[this.variables[axis]]) };
  }

  /** A direction in the plane, in all the variables. */
  along(direction: Point): Float64Array {
    return this.x.map((_, j) => direction[this.variables.indexOf(j)] ?? 0);
  }

  /** The result is overwritten by the next call. */
  lift(at: Point): Float64Array {
    this.variables.forEach((variable, axis) => (this.x[variable] = at[axis]));
    return this.x;
  }
}
