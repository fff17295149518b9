// Why a problem is unbounded, as far as one plane can show it.
import { classify } from '../../../../solver-core/convexity/classify.ts';
import { findRay } from '../../../../solver-core/finite/unbounded/unbounded.ts';
import type { Problem } from '../../../../solver-core/model/problem.ts';
import { evenSample } from '../../../shown.ts';
import { outerApproximation } from './outer-approximation.ts';
import { type Inequality, sublevel } from './inequalities.ts';
import type { SlicePlane } from './plane.ts';
import { cornersOf, meanOf, type Point, pointOf, rectAround } from '../../../polygon.ts';
import { GEOMETRY_TOLERANCES as TOL } from './tolerances.ts';

const MAX_TRIED = 4;

const normalized = (direction: Point): Point =>
  pointOf((axis) => direction[axis] / Math.max(...direction.map(Math.abs)));

/** A direction in the plane along which the objective is proved to improve without end; null if none was found. */
export function rayIn(
  problem: Problem,
  plane: SlicePlane,
  inequalities: readonly Inequality[],
  objective: Inequality,
): Point | null {
  if (!classify(problem).convex) return null;
  const { origin } = plane;
  const reach = TOL.rayDistance * Math.max(1, ...origin.map(Math.abs));
  const better = [...inequalities, sublevel(objective, plane.value(objective, origin))];
  const square = cornersOf(rectAround(origin, [2 * reach, 2 * reach]));
  const corners =
    outerApproximation(plane, square, better, { error: [TOL.rayError * reach, TOL.rayError * reach] }) ?? [];
  const outermost = corners
    .map((corner) => pointOf((axis) => (corner[axis] - origin[axis]) / reach))
    .filter((direction) => direction.some((entry) => Math.abs(entry) > 1 - TOL.rayError));
  if (outermost.length === 0) return null;
  const tried = [meanOf(outermost), ...evenSample(outermost, MAX_TRIED)].map(normalized);
  return (
    tried.find((direction) => findRay(problem, plane.lift(origin).slice(), plane.along(direction), () => false)) ?? null
  );
}
