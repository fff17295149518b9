// Where the name of each of a few finite constraints stands: beside its edge of the region.
import type { NamedLimit } from './inequalities.ts';
import type { SlicePlane } from './plane.ts';
import { encloses, meanOf, type Point, pointOf, type Rect, sizeOf } from '../../../polygon.ts';

export interface Label {
  readonly text: string;
  readonly at: Point;
  /** Away from the region, with the window taken as a square. */
  readonly outwards: Point;
}

/** As a share of the window: a corner this near to a boundary lies on it. */
const TOUCHING = 2e-3;

/** `corners` are those of the region's part in the window. */
export function labelsOf(
  plane: SlicePlane,
  limits: readonly NamedLimit[],
  corners: readonly Point[],
  window: Rect,
): Label[] {
  const size = sizeOf(window);
  const footFrom = (limit: NamedLimit, from: Point): Label & { distance: number } => {
    const { value, slope } = plane.tangent(limit, from);
    const outwards = pointOf((axis) => slope[axis] * size[axis]);
    const rise = Math.hypot(...outwards);
    const at = pointOf((axis) => from[axis] - (value * outwards[axis] * size[axis]) / rise ** 2);
    return { text: limit.name, at, outwards, distance: Math.abs(value) / rise };
  };
  const labels = limits.flatMap((limit) => {
    const feet = corners.map((corner) => footFrom(limit, corner)).filter(({ distance }) => Number.isFinite(distance));
    const nearest = Math.min(...feet.map(({ distance }) => distance));
    const edge = feet.filter(({ distance }) => distance <= nearest + TOUCHING);
    if (edge.length === 0) return [];
    return limit.shape === 'affine' ? footFrom(limit, meanOf(edge.map(({ at }) => at))) : edge[edge.length >> 1];
  });
  // The two sides of an equality are one line.
  return [...new Map(labels.map((label) => [label.text, label])).values()].filter(({ at }) => encloses(window, at));
}
