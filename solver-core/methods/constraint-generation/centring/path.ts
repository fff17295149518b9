// The growing relaxation, and the point near its central path.
import { dot, moved } from '../../../linalg/vector.ts';
import { type CutCombination, fewestConflicting, isConflict, withoutBox } from '../evidence/combination.ts';
import { type LinearCut, isArtificial } from '../oracle/cut.ts';
import type { Space } from '../space.ts';
import { GENERATION_TOLERANCES } from '../tolerances.ts';
import {
  type Centring,
  dualNewton,
  primalNewton,
  type Centre,
  primalResidual,
  type LinearRelaxation,
  slacks,
} from './newton.ts';
import { recover, type Recovery } from './recovery.ts';

const FIRST_DISTANCE = 10;
const WIDENING = 10;
/** A bound this many times farther than the artificial side takes its place. */
const MAX_BOUND_DISTANCE = 30;
const MAX_SIDE_DISTANCE = 1e13;

/**
 * The first 2m cuts of every relaxation: the variables' bounds, and artificial sides where they are missing or very far
 * away. Side 2j limits y[j] from above and side 2j + 1 from below.
 */
class ArtificialBox {
  /** The distance of each side from the start. */
  readonly distance: Float64Array;

  constructor(private readonly space: Space) {
    const first = (side: number): number => FIRST_DISTANCE * Math.max(1, Math.abs(space.start[side >> 1]));
    this.distance = Float64Array.from({ length: 2 * space.start.length }, (_, side) => first(side));
  }

  get sides(): number {
    return this.distance.length;
  }

  cut(side: number): LinearCut {
    const { free, size, start, lower, upper } = this.space;
    const [j, sign] = [side >> 1, side % 2 === 0 ? 1 : -1];
    const bound = sign > 0 ? upper[j] : -lower[j];
    const isBound = bound - sign * start[j] <= MAX_BOUND_DISTANCE * this.distance[side];
    const c = isBound ? bound : sign * start[j] + this.distance[side];
    const z = new Float64Array(size);
    const source = isBound ? ({ kind: 'bound', position: free[j], side: sign } as const) : ({ kind: 'box' } as const);
    const tangent = { source, z, value: -c, gradient: z.with(free[j], sign) };
    return { a: new Float64Array(start.length).with(j, sign), c, tangent, length: 1, error: 0, loosening: 0 };
  }

  /** False when the side has gone as far as double precision allows. */
  widen(side: number): boolean {
    if (this.distance[side] >= MAX_SIDE_DISTANCE * Math.max(1, Math.abs(this.space.start[side >> 1]))) return false;
    this.distance[side] *= WIDENING;
    return true;
  }
}

/** Corrections that `withoutBox` may spend at a feasible centre, and at any other. */
const MAX_CORRECTIONS = 12;
const QUICK_CORRECTIONS = 2;
const MAX_STALLS = 4;

/** In widths of the box. */
const MAX_DISTANCE = 100;

export class CentralPath {
  cuts: readonly LinearCut[];
  centre: Centre;
  newtonSteps = 0;
  /** Whether every cut has been moved out by its `loosening`, because the region had no interior. */
  isLoosened = false;
  private readonly box: ArtificialBox;
  private stalls = 0;

  constructor(private readonly space: Space) {
    this.box = new ArtificialBox(space);
    this.cuts = Array.from({ length: this.box.sides }, (_, side) => this.box.cut(side));
    const [y, mu] = [this.middle, this.firstMu];
    const s = slacks(this.relaxation, y);
    this.centre = { y, s, x: s.map((slack) => mu / slack), mu, proximity: Infinity };
  }

  get relaxation(): LinearRelaxation {
    const { cuts, isLoosened } = this;
    const sides = new Float64Array(cuts.length);
    for (let i = 0; i < cuts.length; i++) sides[i] = isLoosened ? cuts[i].c + cuts[i].loosening : cuts[i].c;
    return { b: this.space.b, a: cuts.map(({ a }) => a), c: sides };
  }

  /** The paper's y⁰ and μ₀ = 1, with this box in place of the unit cube. */
  private get middle(): Float64Array {
    return this.space.b.map((_, j) => (this.cuts[2 * j].c - this.cuts[2 * j + 1].c) / 2);
  }

  private get widths(): Float64Array {
    return this.space.b.map((_, j) => this.cuts[2 * j].c + this.cuts[2 * j + 1].c);
  }

  get firstMu(): number {
    return Math.hypot(...this.widths.map((width, j) => width * this.space.b[j])) || 1;
  }

  /** Clearly below b'y everywhere in the box. */
  private get floor(): number {
    return dot(this.space.b, this.middle) - Math.sqrt(this.box.sides) * this.firstMu;
  }

  /** Adds the cuts, as deep as they are, and returns Lemma 5's points. */
  add(found: readonly LinearCut[]): Recovery {
    const cuts = found.map((cut) => this.withinReach(cut));
    const halfSpaces = this.isLoosened ? cuts.map(({ a, c, loosening }) => ({ a, c: c + loosening })) : cuts;
    const recovery = recover(this.relaxation, this.centre, halfSpaces);
    this.cuts = this.cuts.concat(cuts);
    return recovery;
  }

  dualNewton(y: Float64Array, mu: number): Centring {
    return this.adopt(dualNewton(this.relaxation, y, mu));
  }

  primalNewton(x: Float64Array, mu: number): Centring {
    return this.adopt(primalNewton(this.relaxation, x, this.centre.y, mu, this.floor));
  }

  /** The centre's x without the box, so that c'x bounds the problem's optimum. Null where the box matters. */
  bound(isThorough: boolean): CutCombination | null {
    const { cuts, centre, space } = this;
    const x = space.b.some((entry) => entry !== 0) ? centre.x : centre.x.map(() => 0);
    const bound = withoutBox(cuts, x, space.b, isThorough ? MAX_CORRECTIONS : QUICK_CORRECTIONS);
    // Cuts that nearly oppose each other get huge weights, whose rounding can be as large as b itself.
    if (!bound) return null;
    const reach = centre.y.map((entry) => Math.max(1, Math.abs(entry)));
    if (dot(bound.imbalance, reach) > GENERATION_TOLERANCES.imbalance * dot(space.b.map(Math.abs), reach)) return null;
    return { ...bound, error: bound.error + dot(bound.imbalance, centre.y.map(Math.abs)) };
  }

  /** The artificial sides that hold the centre back. Cuts alone can push it near a side, but then they bound it too. */
  bindingSides(bound: CutCombination | null): number[] {
    const { x, s, y } = this.centre;
    if (bound && bound.value - dot(this.space.b, y) <= 2 * dot(x, s)) return [];
    return this.artificialSides().filter((side) => s[side] < GENERATION_TOLERANCES.binding * this.box.distance[side]);
  }

  /** The projections of the centre onto the artificial sides. */
  projectionsOntoSides(): Float64Array[] {
    const { y, s } = this.centre;
    return this.artificialSides().map((side) => moved(y, s[side], this.cuts[side].a));
  }

  /** Moves these sides out. Returns a μ that suits the wider box, or zero if they can go no farther. */
  widen(sides: readonly number[]): number {
    const widened = sides.filter((side) => this.box.widen(side));
    this.cuts = this.cuts.map((cut, side) => (widened.includes(side) ? this.box.cut(side) : cut));
    return Math.max(
      0,
      ...widened.map((side) => GENERATION_TOLERANCES.binding * this.centre.x[side] * this.box.distance[side]),
    );
  }

  /**
   * After Newton's method has found no centre: the cuts conflict, or the box is too small to meet them, or they leave
   * no interior, or μ fell too fast. Returns the conflict, or else whether the path was found again.
   */
  rescue({ x }: Centring): CutCombination | 'restarted' | 'lost' {
    const zero = new Float64Array(this.space.b.length);
    for (;;) {
      const ray = withoutBox(this.cuts, x, zero, MAX_CORRECTIONS);
      if (ray && isConflict(ray, this.centre.y)) return fewestConflicting(ray, this.centre.y, MAX_CORRECTIONS);
      const isThin = ray !== null && ray.value < ray.loosening && !this.isLoosened;
      const isEmpty = dot(this.relaxation.c, x) < this.floor;
      if (isThin) this.isLoosened = true;
      else if (!(isEmpty && this.widen(this.artificialSides()) > 0)) {
        if (++this.stalls > MAX_STALLS) return 'lost';
        this.isLoosened ||= this.stalls > 1;
      }
      const restart = this.primalNewton(this.freshStart(), this.firstMu);
      if (restart.centre) return 'restarted';
      x = restart.x;
    }
  }

  artificialSides(): number[] {
    return Array.from({ length: this.box.sides }, (_, side) => side).filter((side) => isArtificial(this.cuts[side]));
  }

  /** Any positive weights on the cuts will do, because the sides of the box can make up the rest of Ax = b. */
  private freshStart(): Float64Array {
    const { relaxation, widths, firstMu } = this;
    const extent = (a: Float64Array): number => a.reduce((sum, entry, j) => sum + Math.abs(entry) * widths[j], 0);
    const x = slacks(relaxation, this.middle).map((slack, i) => firstMu / (Math.abs(slack) + extent(relaxation.a[i])));
    primalResidual(relaxation, x).forEach((missing, j) => (x[missing > 0 ? 2 * j : 2 * j + 1] += Math.abs(missing)));
    return x;
  }

  /** A cut with almost no normal lies so far off that rounding would hide the box. A weaker one is a cut too. */
  private withinReach(cut: LinearCut): LinearCut {
    const { middle, widths } = this;
    const farthest = dot(cut.a, middle) - MAX_DISTANCE * dot(cut.a.map(Math.abs), widths);
    return cut.c < farthest ? { ...cut, c: farthest, error: 0, loosening: 0 } : cut;
  }

  private adopt(centring: Centring): Centring {
    this.newtonSteps += centring.steps;
    this.centre = centring.centre ?? this.centre;
    return centring;
  }
}
