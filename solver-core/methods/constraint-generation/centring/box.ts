// The first relaxation: the variables' bounds, and artificial sides where they are missing or very far away.
import type { Cut } from '../oracle/cut.ts';
import type { Space } from '../space.ts';

const FIRST_REACH = 10;
const WIDENING = 10;
/** A bound this many times farther than the artificial side takes its place. */
const NEARBY = 30;
const FARTHEST = 1e13;

/** Side 2j limits y[j] from above and side 2j + 1 from below. They are the first 2m cuts of every relaxation. */
export class Box {
  /** The distance of each side from the start. */
  readonly reach: Float64Array;

  constructor(private readonly space: Space) {
    const first = (side: number): number => FIRST_REACH * Math.max(1, Math.abs(space.start[side >> 1]));
    this.reach = Float64Array.from({ length: 2 * space.start.length }, (_, side) => first(side));
  }

  get sides(): number {
    return this.reach.length;
  }

  cut(side: number): Cut {
    const { free, size, start, lower, upper } = this.space;
    const [j, sign] = [side >> 1, side % 2 === 0 ? 1 : -1];
    const bound = sign > 0 ? upper[j] : -lower[j];
    const isBound = bound - sign * start[j] <= NEARBY * this.reach[side];
    const c = isBound ? bound : sign * start[j] + this.reach[side];
    const z = new Float64Array(size);
    const source = isBound ? ({ kind: 'bound', position: free[j], side: sign } as const) : ({ kind: 'box' } as const);
    const tangent = { source, z, value: -c, gradient: z.with(free[j], sign) };
    return { a: new Float64Array(start.length).with(j, sign), c, tangent, length: 1, error: 0, give: 0 };
  }

  /** False when the side has gone as far as double precision allows. */
  widen(side: number): boolean {
    if (this.reach[side] >= FARTHEST * Math.max(1, Math.abs(this.space.start[side >> 1]))) return false;
    this.reach[side] *= WIDENING;
    return true;
  }
}
