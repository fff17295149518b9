// One iteration as a picture, when y has two entries.
import type { Cut } from '../oracle/cut.ts';
import { ALPHA } from '../centring/recovery.ts';
import { type Centre, scaledBy } from '../centring/relaxation.ts';

/** a[0] y[0] + a[1] y[1] <= c. */
export interface HalfPlane {
  readonly a: readonly number[];
  readonly c: number;
}

export interface Plane {
  /** The relaxation before this iteration's cuts. The first four are the box. */
  readonly sides: readonly HalfPlane[];
  readonly cuts: readonly (HalfPlane & { readonly isVeryDeep: boolean })[];
  /** The centre that the cuts were made at. */
  readonly from: readonly number[];
  /** Dikin's ellipse around it is `from + cos(φ) axes[0] + sin(φ) axes[1]`. */
  readonly axes: readonly (readonly number[])[];
}

export function planeOf(cuts: readonly Cut[], { x, y, mu }: Centre, depths: ArrayLike<number>): Plane {
  const old = cuts.slice(0, x.length);
  const system = scaledBy({ a: old.map(({ a }) => a), b: y }, x);
  const [first, second] = [Float64Array.of(mu, 0), Float64Array.of(0, mu)].map((unit) => system.whiten(unit));
  const halfPlane = ({ a, c }: Cut): HalfPlane => ({ a: [...a], c });
  return {
    sides: old.map(halfPlane),
    cuts: cuts.slice(x.length).map((cut, i) => ({ ...halfPlane(cut), isVeryDeep: depths[i] >= ALPHA })),
    from: [...y],
    axes: [0, 1].map((k) => [first[k], second[k]]),
  };
}

export function planeInUnits({ sides, cuts, from, axes }: Plane, units: Float64Array): Plane {
  const point = (y: readonly number[]): number[] => y.map((entry, j) => entry * units[j]);
  const halfPlane = <T extends HalfPlane>(each: T): T => ({ ...each, a: each.a.map((entry, j) => entry / units[j]) });
  return { sides: sides.map(halfPlane), cuts: cuts.map(halfPlane), from: point(from), axes: axes.map(point) };
}
