// The shapes in the picture of one iteration.
import type { HalfPlane, PlanarView } from '../../../solver-core/methods/constraint-generation/steps.ts';
import { clip, cornersOf, type Point, pointOf, type Ring } from '../../../workers/polygon.ts';

const ELLIPSE_SEGMENTS = 96;

/** The part of a convex polygon that lies in all of the half-planes. */
export const clipped = (polygon: Ring, sides: readonly HalfPlane[]): Ring =>
  sides.reduce((rest, { a, c }) => clip(rest, { at: [0, 0], value: -c, slope: [a[0], a[1]] }), polygon);

/** The half-plane's line, as far as it runs inside a convex polygon. */
export const chord = (polygon: Ring, side: HalfPlane): Ring =>
  clipped(polygon, [side]).filter((corner) => !polygon.includes(corner));

export const dikinEllipse = ({ from, axes }: PlanarView): Ring =>
  Array.from({ length: ELLIPSE_SEGMENTS }, (_, k) => {
    const angle = (2 * Math.PI * k) / ELLIPSE_SEGMENTS;
    return pointOf((j) => from[j] + Math.cos(angle) * axes[0][j] + Math.sin(angle) * axes[1][j]);
  });

/** The relaxation with this iteration's cuts. */
export function polygonOf({ sides, cuts }: PlanarView): Ring {
  const [right, left, top, bottom] = sides.map(({ c }) => c);
  return clipped(cornersOf({ lower: [-left, -bottom], upper: [right, top] }), [...sides, ...cuts]);
}

export interface Picture {
  readonly plane: PlanarView;
  /** The centres so far. */
  readonly path: readonly Point[];
}

/** The same in coordinates that make the Dikin ellipse the unit circle. In the model's own, it soon becomes a sliver. */
export function rounded({ plane, path }: Picture): Picture {
  const {
    from,
    axes: [u, v],
  } = plane;
  const area = u[0] * v[1] - u[1] * v[0];
  const along = (a: readonly number[], b: readonly number[]): number => a[0] * b[0] + a[1] * b[1];
  const side = <T extends HalfPlane>(half: T): T => ({
    ...half,
    a: [along(half.a, u), along(half.a, v)],
    c: half.c - along(half.a, from),
  });
  const place = (point: Point): Point => {
    const offset = pointOf((j) => (point[j] - from[j]) / area);
    return [along(offset, [v[1], -v[0]]), along(offset, [-u[1], u[0]])];
  };
  const unit = [
    [1, 0],
    [0, 1],
  ];
  return {
    plane: { sides: plane.sides.map(side), cuts: plane.cuts.map(side), from: [0, 0], axes: unit },
    path: path.map(place),
  };
}
