// A convex region, by cutting corners off a polygon until none is outside. Unlike a grid of samples, this keeps
// corners sharp and finds a region however thin it is.
import type { Limit } from './inequalities.ts';
import type { SlicePlane } from './plane.ts';
import { clip, meanOf, type Point, type Ring, type PlaneTangent, towards } from '../../../polygon.ts';

export interface Carving {
  /** How far outside, along each axis, a corner may stay. */
  readonly grain: Point;
  /** The value that the limits may reach. */
  readonly slack?: number;
}

/** For each limit. */
const MAX_CORNERS = 4000;
/** A corner on the edge of a function's domain is judged from this share of the way inside. */
const NUDGE = 2e-4;
/** As a share of the grain. It leaves a sliver between the two sides of an equality. */
const HAIR = 1e-3;
/** A solver's error. A constraint that hardly depends on the plane does not empty it by so small a violation. */
const NEGLIGIBLE = 1e-7;
const HARDLY = 1e-4;

const isUsable = ({ value, slope }: PlaneTangent): boolean => Number.isFinite(value + slope[0] + slope[1]);

function cut(polygon: Ring, tangent: PlaneTangent, { grain, slack = 0 }: Carving, allowance: number): Ring {
  const value = tangent.value - slack;
  const rise = Math.hypot(tangent.slope[0] * grain[0], tangent.slope[1] * grain[1]);
  const isNegligible = value < NEGLIGIBLE && rise < HARDLY * value;
  return isNegligible || value <= allowance * rise
    ? polygon
    : clip(polygon, { ...tangent, value: value - HAIR * rise });
}

function carveCurved(plane: SlicePlane, start: Ring, limit: Limit, carving: Carving): Ring | null {
  let polygon = start;
  // A set's iterator also visits what is added on the way, so this is a queue.
  const corners = new Set(polygon);
  for (const corner of corners) {
    if (!polygon.includes(corner)) continue;
    let tangent = plane.tangent(limit, corner);
    if (!isUsable(tangent)) tangent = plane.tangent(limit, towards(corner, meanOf(polygon), NUDGE));
    if (!isUsable(tangent) || corners.size > MAX_CORNERS) return null;
    polygon = cut(polygon, tangent, carving, 1);
    for (const next of polygon) corners.add(next);
  }
  return polygon;
}

/** What is left of the polygon; null if a limit is not convex, or is undefined on part of the polygon. */
export function carve(plane: SlicePlane, start: Ring, limits: readonly Limit[], carving: Carving): Ring | null {
  if (limits.some(({ shape }) => shape === 'any')) return null;
  let polygon: Ring | null = start;
  for (const limit of limits) {
    if (!polygon?.length) break;
    polygon =
      limit.shape === 'affine'
        ? cut(polygon, plane.tangent(limit, plane.origin), carving, -Infinity)
        : carveCurved(plane, polygon, limit, carving);
  }
  return polygon;
}
