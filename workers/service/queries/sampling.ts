// What the pictures of an index set share: its marked indices, and even samples along a line or over a plane.
import type { Axis, IndexPoint } from '../../../solver-core/model/problem.ts';

const FIELD_SAMPLES = 41;

export interface MarkedIndex extends IndexPoint {
  readonly role: 'kept' | 'added' | 'dropped' | 'active' | 'violation';
}

export interface ValuedIndex extends MarkedIndex {
  readonly value: number;
}

/** A function on a plane of an index set: `z[j][i]` is its value at `x[i]`, `y[j]`. */
export interface PlaneSamples {
  /** The places of the two axes that are drawn. */
  readonly plane: readonly [number, number];
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly z: readonly Float64Array[];
}

export const evenlySpaced = ({ lower, upper }: Pick<Axis, 'lower' | 'upper'>, count: number): Float64Array =>
  Float64Array.from({ length: count }, (_, k) =>
    k === count - 1 ? upper : lower + ((upper - lower) * k) / (count - 1),
  );

/** Even samples of an axis together with some further points, in order. */
export const samplesThrough = (axis: Axis, count: number, points: readonly number[]): Float64Array =>
  Float64Array.from([...evenlySpaced(axis, count), ...points]).sort();

export type Body = (at: readonly number[]) => number;

export function sectionOf(
  body: Body,
  axes: readonly Axis[],
  plane: PlaneSamples['plane'],
  through: readonly number[],
): PlaneSamples {
  const [x, y] = plane.map((axis) => evenlySpaced(axes[axis], FIELD_SAMPLES));
  const z = Array.from(y, (second) => x.map((first) => body(through.with(plane[0], first).with(plane[1], second))));
  return { plane, x, y, z };
}
