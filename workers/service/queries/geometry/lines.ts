// The parts of an outline that deserve a line: not the edge of the canvas, a pole, or the end of a function's domain.
import { type Point, towards } from '../../../polygon.ts';

/** An open path. */
export type Line = readonly Point[];

/** Two points on either side of an outline, with a function's values there. */
export interface Crossing {
  readonly inside: Point;
  readonly outside: Point;
  readonly values: readonly [number, number];
}

const BISECTIONS = 8;

/** The runs of segments that are kept. */
export function pieces<T>(points: readonly T[], isKept: (from: T, to: T) => boolean): T[][] {
  const runs: T[][] = [];
  points.forEach((point, k) => (k > 0 && isKept(points[k - 1], point) ? runs.at(-1)!.push(point) : runs.push([point])));
  return runs.filter((run) => run.length > 1);
}

/** A ring, broken at each null. */
export const linesAround = (ring: readonly (Point | null)[]): Line[] =>
  pieces([...ring, ring[0]], (from, to) => from !== null && to !== null) as Point[][];

/** A point just inside the outline. It is a root if the values close in on the level, as they do not at a pole or a jump. */
export function bisect(
  crossing: Crossing,
  valueAt: (point: Point) => number,
  level: number,
): { at: Point; isRoot: boolean } {
  let {
    inside,
    outside,
    values: [low, high],
  } = crossing;
  let halfway = NaN;
  for (let step = 0; step < BISECTIONS; step++) {
    if (step === BISECTIONS / 2) halfway = high - low;
    const middle = towards(inside, outside, 1 / 2);
    const value = valueAt(middle);
    if (value <= level) [inside, low] = [middle, value];
    else [outside, high] = [middle, value];
  }
  return { at: inside, isRoot: Number.isFinite(high - low) && high - low <= halfway / 2 };
}
