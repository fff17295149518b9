// The shapes of a drawing at one x, as lists of points.
import { evaluate } from '../../../../solver-core/model/calculus/evaluate.ts';
import type { Pair, Shape } from '../../../../solver-core/model/drawing.ts';
import { usesVariables } from '../../../../solver-core/model/expression.ts';
import type { Axis } from '../../../../solver-core/model/problem.ts';
import { sampler } from '../../../../solver-core/search/samples.ts';
import { evenlySpaced } from '../sampling.ts';
import { type Point, regionOf } from './region.ts';

/** Steps along a curve, and along the two intervals of a region. */
const STEPS = { curve: 720, along: 96, across: 32 };
/** More curves and regions than this share the samples of this many. */
const FINE_COUNT = 8;
const MIN_FINENESS = 1 / 16;

export interface DrawnShape extends Omit<Shape, 'parts'> {
  /** It is the same at every iteration. */
  readonly isGiven: boolean;
  /** Single points, lines, or polygons, according to its kind. */
  readonly lines: readonly (readonly Point[])[];
  readonly isTiled: boolean;
  readonly labels: readonly { readonly text: string; readonly at: Point }[];
}

export const isGiven = ({ parts }: Shape): boolean => !parts.some(({ pairs }) => pairs.flat().some(usesVariables));

export const pointOf = ([across, up]: Pair, x: Float64Array, at: readonly number[] = []): Point => [
  evaluate(across, x, at),
  evaluate(up, x, at),
];

function drawnShape(shape: Shape, x: Float64Array, fineness: number): DrawnShape {
  const { parts, ...style } = shape;
  const samples = (axis: Axis, steps: number): number[] => [...evenlySpaced(axis, 1 + Math.ceil(steps * fineness))];
  let isTiled = false;
  const lines = parts.flatMap(({ axes, pairs }) => {
    if (axes.length === 0) return [pairs.map((pair) => pointOf(pair, x))];
    return pairs.flatMap((pair) => {
      const [across, up] = pair.map((coordinate) => sampler(coordinate, x));
      const point = (...at: number[]): Point => [across(at), up(at)];
      if (axes.length === 1) return [samples(axes[0], STEPS.curve).map((t) => point(t))];
      const along = samples(axes[0], STEPS.along);
      const region = regionOf(samples(axes[1], STEPS.across).map((v) => along.map((u) => point(u, v))));
      isTiled ||= region.isTiled;
      return region.polygons;
    });
  });
  const labels = parts.flatMap(({ label }, k) => (label ? [{ text: label, at: lines[k].at(-1)! }] : []));
  return { ...style, isGiven: isGiven(shape), lines, isTiled, labels };
}

/** A `fineness` below 1 takes that fraction of the samples. */
export function drawnShapes(shapes: readonly Shape[], x: Float64Array, fineness = 1): DrawnShape[] {
  return shapes.map((shape) => {
    const count = shape.parts.reduce((sum, { pairs }) => sum + pairs.length, 0);
    return drawnShape(shape, x, Math.max(MIN_FINENESS, fineness * Math.min(1, FINE_COUNT / count)));
  });
}
