// Where the name of each of a few finite constraints stands: beside its edge of the region.
import type { NamedInequality } from './inequalities.ts';
import type { SlicePlane } from './plane.ts';
import { encloses, meanOf, type Point, type Rect, sizeOf } from '../../../polygon.ts';
import { GEOMETRY_TOLERANCES as TOL } from './tolerances.ts';

export interface Label {
  readonly text: string;
  readonly at: Point;
  /** Away from the region, with the window taken as a square. */
  readonly outwards: Point;
}

/** `corners` are those of the region's part in the window. */
export function labelsOf(
  plane: SlicePlane,
  inequalities: readonly NamedInequality[],
  corners: readonly Point[],
  window: Rect,
): Label[] {
  const size = sizeOf(window);
  const labels = inequalities.flatMap((inequality) => {
    const projections = corners
      .map((corner) => plane.project(inequality, corner, size))
      .filter(({ distance }) => Number.isFinite(distance));
    const nearest = Math.min(...projections.map(({ distance }) => distance));
    const edge = projections.filter(({ distance }) => distance <= nearest + TOL.onBoundary);
    if (edge.length === 0) return [];
    const middle = meanOf(edge.map(({ at }) => at));
    const { at, normal } =
      inequality.shape === 'affine' ? plane.project(inequality, middle, size) : edge[edge.length >> 1];
    return { text: inequality.name, at, outwards: normal };
  });
  // The two sides of an equality are one line.
  return [...new Map(labels.map((label) => [label.text, label])).values()].filter(({ at }) => encloses(window, at));
}
