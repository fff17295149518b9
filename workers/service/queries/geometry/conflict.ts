// Why a problem is infeasible: the few constraints of its certificate, and the part of the plane where they cross.
import type { ActiveConstraint } from '../../../../solver-core/protocol/method.ts';
import { Canvas } from './canvas.ts';
import type { Limit, Limits } from './inequalities.ts';
import type { SlicePlane } from './plane.ts';
import {
  encloses,
  enlarged,
  meanOf,
  type Point,
  pointOf,
  type Rect,
  rectAround,
  rectOver,
  sizeOf,
} from '../../../polygon.ts';
import { windowOver } from './window.ts';

/** A constraint of the certificate. An equality or a range has two limits. */
export interface Party {
  readonly active: ActiveConstraint;
  readonly limits: readonly Limit[];
}

/** The side of the square that is searched, as a multiple of the distance of its middle from zero. */
const REACH = 16;
/** A conflict below this share of the square is too fine to show. */
const SPECK = 1e-7;
/** Of a shape with straight sides. */
const MAX_CORNERS = 8;
/** Around the corners, for the shaded sides. */
const ROOM = 1.5;

export const partiesOf = (limits: Limits, conflict: readonly ActiveConstraint[]): Party[] =>
  conflict.map((active) => ({
    active,
    limits:
      active.semiInfinite === undefined
        ? limits.finite.filter(({ name }) => name === active.constraint)
        : [limits.at({ constraint: active.semiInfinite, at: active.at })],
  }));

/** One Newton step from a point to the limit's boundary. */
function footOf(plane: SlicePlane, limit: Limit, from: Point): Point {
  const { value, slope } = plane.tangent(limit, from);
  return pointOf((axis) => from[axis] - (value * slope[axis]) / (slope[0] ** 2 + slope[1] ** 2));
}

/** Shows the corners of what each two parties allow, and a point of each boundary: parallel lines have no corner. */
export function viewOfConflict(plane: SlicePlane, parties: readonly Party[]): { home: Rect; isCurved: boolean } | null {
  const feetFrom = (from: Point): Point[] =>
    parties
      .flatMap(({ limits }) => limits.map((limit) => footOf(plane, limit, from)))
      .filter((foot) => foot.every(Number.isFinite));
  const first = feetFrom(plane.origin);
  if (first.length === 0) return null;
  const middle = meanOf(first);
  const side = REACH * (Math.max(...first.flat().map(Math.abs)) || 1);
  const square = rectAround(middle, [side, side]);
  const canvas = new Canvas(plane, square, { unit: sizeOf(square), grain: 1e-4, cell: 1 / 48 });
  const rings = parties.flatMap((one, k) =>
    parties.slice(k).flatMap((other) => canvas.region([...new Set([...one.limits, ...other.limits])])),
  );
  const isCurved = rings.some((ring) => ring.length > MAX_CORNERS);
  const landmarks = [...rings.flat(), ...feetFrom(middle)].filter((point) => encloses(enlarged(square, 0.999), point));
  const all = rectOver(landmarks);
  const isSpeck = !(Math.max(...sizeOf(all)) > SPECK * side);
  return isSpeck ? null : { home: enlarged(windowOver(all, [], []), isCurved ? 1 : ROOM), isCurved };
}
