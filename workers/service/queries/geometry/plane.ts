import { addGradient } from '../../../../solver-core/model/calculus/derivatives.ts';
import type { Inequality } from './inequalities.ts';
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

  value(inequality: Inequality, at: Point): number {
    return inequality.value(this.lift(at));
  }

  /** Whether the inequality is the same on all the plane: a NaN spoils every value that it takes part in. */
  ignores(inequality: Inequality): boolean {
    return this.value(inequality, [NaN, NaN]) === this.value(inequality, this.origin);
  }

  tangent(inequality: Inequality, at: Point): PlaneTangent {
    const x = this.lift(at);
    const value = addGradient(inequality.worstAt(x), x, 1, this.gradient.fill(0));
    return { at, value, slope: pointOf((axis) => this.gradient[this.variables[axis]]) };
  }

  /** One Newton step to the inequality's boundary, which is exact for a straight one. Lengths are in units of `size`. */
  project(inequality: Inequality, from: Point, size: Point = [1, 1]): { at: Point; normal: Point; distance: number } {
    const { value, slope } = this.tangent(inequality, from);
    const normal = pointOf((axis) => slope[axis] * size[axis]);
    const squared = normal[0] ** 2 + normal[1] ** 2;
    const at = pointOf((axis) => from[axis] - (value * normal[axis] * size[axis]) / squared);
    return { at, normal, distance: Math.abs(value) / Math.sqrt(squared) };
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
