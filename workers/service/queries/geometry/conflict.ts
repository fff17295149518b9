// Why a problem is infeasible: the few constraints of its certificate, and the part of the plane where they cross.
import type { ActiveConstraint } from '../../../../solver-core/protocol/method.ts';
import { Canvas } from './canvas.ts';
import { type Inequality, type Inequalities, unrestricted } from './inequalities.ts';
import type { SlicePlane } from './plane.ts';
import { encloses, enlarged, meanOf, type Point, type Rect, rectAround, rectOver, sizeOf } from '../../../polygon.ts';
import { windowOver } from './window.ts';
import { GEOMETRY_TOLERANCES as TOL } from './tolerances.ts';

/** A constraint of the certificate. An equality or a range has two inequalities. */
export interface ConflictMember {
  readonly active: ActiveConstraint;
  readonly inequalities: readonly Inequality[];
}

/** The side of the square that is searched, as a multiple of the distance of its middle from zero. */
const SEARCH_SIDE = 16;
/** An outline with more corners than this counts as curved. */
const MAX_CORNERS = 8;
/** Leaves room around the corners for the shaded sides. */
const PADDING = 1.5;

export const membersOf = (inequalities: Inequalities, conflict: readonly ActiveConstraint[]): ConflictMember[] =>
  conflict.map((active) => ({
    active,
    inequalities: (active.semiInfinite === undefined
      ? inequalities.finite.filter(({ name }) => name === active.constraint)
      : [inequalities.at({ constraint: active.semiInfinite, at: active.at })]
    ).map(unrestricted),
  }));

/** Shows the corners of what each two members allow, and a point of each boundary: parallel lines have no corner. */
export function viewOfConflict(
  plane: SlicePlane,
  members: readonly ConflictMember[],
): { home: Rect; isCurved: boolean } | null {
  const projectionsOf = (from: Point): Point[] =>
    members
      .flatMap(({ inequalities }) => inequalities.map((inequality) => plane.project(inequality, from).at))
      .filter((point) => point.every(Number.isFinite));
  const first = projectionsOf(plane.origin);
  if (first.length === 0) return null;
  const middle = meanOf(first);
  const side = SEARCH_SIDE * (Math.max(...first.flat().map(Math.abs)) || 1);
  const square = rectAround(middle, [side, side]);
  const canvas = new Canvas(plane, square, { unit: sizeOf(square), error: TOL.conflictError, cell: 1 / 48 });
  const rings = members.flatMap((one, k) =>
    members.slice(k).flatMap((other) => canvas.region([...new Set([...one.inequalities, ...other.inequalities])])),
  );
  const isCurved = rings.some((ring) => ring.length > MAX_CORNERS);
  const landmarks = [...rings.flat(), ...projectionsOf(middle)].filter((point) =>
    encloses(enlarged(square, TOL.interior), point),
  );
  const all = rectOver(landmarks);
  const isTooSmall = !(Math.max(...sizeOf(all)) > TOL.minConflict * side);
  return isTooSmall ? null : { home: enlarged(windowOver(all, [], []), isCurved ? 1 : PADDING), isCurved };
}
