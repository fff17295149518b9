import { contours } from 'd3-contour';
import { outerApproximation } from './outer-approximation.ts';
import type { Inequality } from './inequalities.ts';
import type { SlicePlane } from './plane.ts';
import { cornersOf, type Point, pointOf, type Rect, type Ring, sizeOf } from '../../../polygon.ts';

export interface Resolution {
  /** Lengths along each axis, of which the two others are fractions. */
  readonly unit: Point;
  /** The error that a convex region may have. */
  readonly error: number;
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

  /** Where every inequality is at most `slack`. */
  region(inequalities: readonly Inequality[], slack = 0): Ring[] {
    const { unit, error } = this.resolution;
    const accuracy = { error: pointOf((axis) => error * unit[axis]), slack };
    const polygon = outerApproximation(this.plane, cornersOf(this.rect), inequalities, accuracy);
    if (!polygon) return this.below(this.sample(inequalities), slack);
    return polygon.length > 0 ? [polygon] : [];
  }

  /** The largest of the inequalities at each point of the grid, row by row. */
  sample(inequalities: readonly Inequality[]): number[] {
    const [columns, rows] = this.counts;
    return Array.from({ length: columns * rows }, (_, k) => {
      const at = this.place([k % columns, Math.floor(k / columns)]);
      return inequalities.reduce(
        (largest, inequality) => Math.max(largest, this.plane.value(inequality, at)),
        -Infinity,
      );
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
