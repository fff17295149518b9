import { contours } from 'd3-contour';
import { carve } from './outer-approximation.ts';
import type { Limit } from './inequalities.ts';
import type { SlicePlane } from './plane.ts';
import { cornersOf, type Point, pointOf, type Rect, type Ring, sizeOf } from '../../../polygon.ts';

export interface Resolution {
  /** Lengths along each axis, of which the two others are shares. */
  readonly unit: Point;
  /** The error that a convex region may have. */
  readonly grain: number;
  /** The side of a cell in a grid of samples. */
  readonly cell: number;
}

/** A rectangle of a plane, on which regions and level sets are found. Their rings close along its edge. */
export class Canvas {
  private readonly counts: Point;

  constructor(
    readonly plane: SlicePlane,
    readonly rect: Rect,
    private readonly resolution: Resolution,
  ) {
    const { unit, cell } = resolution;
    this.counts = pointOf((axis) => Math.round(sizeOf(rect)[axis] / unit[axis] / cell) + 1);
  }

  /** Where every limit is at most `slack`. */
  region(limits: readonly Limit[], slack = 0): Ring[] {
    const { unit, grain } = this.resolution;
    const carving = { grain: pointOf((axis) => grain * unit[axis]), slack };
    const polygon = carve(this.plane, cornersOf(this.rect), limits, carving);
    if (!polygon) return this.below(this.sample(limits), slack);
    return polygon.length > 0 ? [polygon] : [];
  }

  /** The largest of the limits at each point of the grid, row by row. */
  sample(limits: readonly Limit[]): number[] {
    const [columns, rows] = this.counts;
    return Array.from({ length: columns * rows }, (_, k) => {
      const at = this.place([k % columns, Math.floor(k / columns)]);
      return limits.reduce((largest, limit) => Math.max(largest, this.plane.value(limit, at)), -Infinity);
    });
  }

  /** Where samples are at most a level. A hole runs the other way round. */
  below(samples: readonly number[], level: number): Ring[] {
    const negated = samples.map((value) => -value);
    const { coordinates } = contours()
      .size([...this.counts])
      .contour(negated, -level);
    // The library puts each sample in the middle of a cell.
    return coordinates.flat().map((ring) => ring.slice(1).map(([i, j]) => this.place([i - 0.5, j - 0.5])));
  }

  private place(cell: Point): Point {
    const { lower, upper } = this.rect;
    return pointOf((axis) => lower[axis] + ((upper[axis] - lower[axis]) * cell[axis]) / (this.counts[axis] - 1));
  }
}
