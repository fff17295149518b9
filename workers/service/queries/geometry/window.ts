// Which part of the plane is worth showing.
import { Canvas } from './canvas.ts';
import { type Inequality, sublevel } from './inequalities.ts';
import type { SlicePlane } from './plane.ts';
import {
  cornersOf,
  encloses,
  enlarged,
  middleOf,
  type Point,
  pointOf,
  type Rect,
  rectAround,
  rectOver,
  sizeOf,
} from '../../../polygon.ts';
import { GEOMETRY_TOLERANCES as TOL } from './tolerances.ts';

/** Sides of the squares in which a region is sought, as multiples of the distance of their middle from zero. */
const SEARCH_SIDES = [8, 256];
const NEARBY = 4;
const MAX_REFINEMENTS = 8;
const PADDING = 1.35;

/** The rectangle around a region's part in a square. Each pass looks more closely at what the last one found. */
function extentIn(plane: SlicePlane, square: Rect, inequalities: readonly Inequality[], slack = 0): Rect | null {
  let [rect, extent]: [Rect, Rect | null] = [square, null];
  for (let pass = 0; pass < MAX_REFINEMENTS; pass++) {
    const unit = sizeOf(rect);
    const points = new Canvas(plane, rect, { unit, error: TOL.extentError, cell: 1 / 48 })
      .region(inequalities, slack)
      .flat();
    if (points.length === 0) return extent;
    extent = rectOver(points);
    const size = sizeOf(extent);
    if (size.every((side, axis) => side > unit[axis] / 8) || size.includes(0)) break;
    const { lower, upper } = enlarged(extent, 2);
    rect = {
      lower: pointOf((axis) => Math.max(lower[axis], square.lower[axis])),
      upper: pointOf((axis) => Math.min(upper[axis], square.upper[axis])),
    };
  }
  return extent;
}

/**
 * What matters around the plane's origin: the whole region if it is bounded; else its part where the objective is at
 * most about twice as large; and where there is no region to speak of, the points that are nearly feasible.
 */
export function focusOf(plane: SlicePlane, inequalities: readonly Inequality[], objective: Inequality): Rect {
  const { origin } = plane;
  const scale = Math.max(1, ...origin.map(Math.abs));
  const square = (side: number): Rect => rectAround(origin, [side * scale, side * scale]);
  const value = plane.value(objective, origin);
  const allowance = Math.abs(value) > TOL.solverNoise && Number.isFinite(value) ? Math.abs(value) : 1;
  const isVisible = (rect: Rect | null): rect is Rect =>
    rect !== null && Math.max(...sizeOf(rect)) > TOL.minRegion * Math.min(scale, allowance);

  for (const side of SEARCH_SIDES) {
    const whole = extentIn(plane, square(side), inequalities);
    if (!whole || !cornersOf(whole).every((corner) => encloses(square(TOL.interior * side), corner))) continue;
    if (isVisible(whole)) return whole;
    break;
  }
  const violation = inequalities.reduce((most, inequality) => Math.max(most, plane.value(inequality, origin) || 0), 0);
  const ceiling = value + allowance + 2 * violation;
  const good = extentIn(plane, square(NEARBY), [...inequalities, sublevel(objective, ceiling)]);
  if (isVisible(good)) return good;
  const nearlyFeasible = extentIn(plane, square(NEARBY), inequalities, allowance + 2 * violation);
  return isVisible(nearlyFeasible) ? nearlyFeasible : square(NEARBY);
}

/** A focus with room around it. It takes in the points that it must show, and those of a path that are near. */
export function windowOver(focus: Rect, shown: readonly Point[], path: readonly Point[]): Rect {
  const near = path.filter((point) => encloses(enlarged(focus, 2.5), point));
  const all = rectOver([...cornersOf(focus), ...shown, ...near]);
  const longer = Math.max(...sizeOf(all));
  const size = pointOf((axis) => PADDING * (sizeOf(all)[axis] > TOL.minAspect * longer ? sizeOf(all)[axis] : longer));
  return rectAround(middleOf(all), size);
}
