// The growing relaxation, and the point near its central path.
import { dot, moved } from '../../../linalg/vector.ts';
import { Box } from './box.ts';
import { type Combination, fewestConflicting, isConflict, withoutBox } from '../evidence/combination.ts';
import { type Cut, isArtificial } from '../oracle/cut.ts';
import { type Centring, dualNewton, primalNewton } from './newton.ts';
import { recover, type Recovery } from './recovery.ts';
import { type Centre, primalResidual, type Relaxation, slacks } from './relaxation.ts';
import type { Space } from '../space.ts';

/** Corrections that `withoutBox` may spend on a verdict, and on the way. */
const THOROUGH = 12;
const HASTY = 2;
/** A side binds when the centre is within this share of its distance from the start. */
const PRESSED = 0.05;
const MAX_STALLS = 4;
/** Relative to the terms of b'y, the most that an imbalance may be worth. What it is worth comes off the bound. */
const MAX_IMBALANCE = 1e-9;

/** In widths of the box. */
const MAX_DISTANCE = 100;

export class CentralPath {
  cuts: readonly Cut[];
  centre: Centre;
  newtonSteps = 0;
  /** Whether every cut has been moved out by its `give`, because the region was too thin to have a centre. */
  isLoosened = false;
  private readonly box: Box;
  private stalls = 0;

  constructor(private readonly space: Space) {
    this.box = new Box(space);
    this.cuts = Array.from({ length: this.box.sides }, (_, side) => this.box.cut(side));
    const [y, mu] = [this.middle, this.firstMu];
    const s = slacks(this.relaxation, y);
    this.centre = { y, s, x: s.map((slack) => mu / slack), mu, proximity: Infinity };
  }

  get relaxation(): Relaxation {
    const { cuts, isLoosened } = this;
    const sides = new Float64Array(cuts.length);
    for (let i = 0; i < cuts.length; i++) sides[i] = isLoosened ? cuts[i].c + cuts[i].give : cuts[i].c;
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
  add(found: readonly Cut[]): Recovery {
    const cuts = found.map((cut) => this.withinReach(cut));
    const halfSpaces = this.isLoosened ? cuts.map(({ a, c, give }) => ({ a, c: c + give })) : cuts;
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
  bound(isThorough: boolean): Combination | null {
    const { cuts, centre, space } = this;
    const x = space.b.some((entry) => entry !== 0) ? centre.x : centre.x.map(() => 0);
    const bound = withoutBox(cuts, x, space.b, isThorough ? THOROUGH : HASTY);
    // Cuts that nearly oppose each other get huge weights, whose rounding can be as large as b itself.
    if (!bound) return null;
    const reach = centre.y.map((entry) => Math.max(1, Math.abs(entry)));
    if (dot(bound.imbalance, reach) > MAX_IMBALANCE * dot(space.b.map(Math.abs), reach)) return null;
    return { ...bound, error: bound.error + dot(bound.imbalance, centre.y.map(Math.abs)) };
  }

  /** The artificial sides that hold the centre back. Cuts alone can push it near a side, but then they bound it too. */
  bindingSides(bound: Combination | null): number[] {
    const { x, s, y } = this.centre;
    if (bound && bound.value - dot(this.space.b, y) <= 2 * dot(x, s)) return [];
    return this.artificialSides().filter((side) => s[side] < PRESSED * this.box.reach[side]);
  }

  /** The points of the artificial sides that lie straight ahead of the centre. */
  outposts(): Float64Array[] {
    const { y, s } = this.centre;
    return this.artificialSides().map((side) => moved(y, s[side], this.cuts[side].a));
  }

  /** Moves these sides out. Returns a μ that suits the room this opens, or zero if they can go no farther. */
  widen(sides: readonly number[]): number {
    const widened = sides.filter((side) => this.box.widen(side));
    this.cuts = this.cuts.map((cut, side) => (widened.includes(side) ? this.box.cut(side) : cut));
    return Math.max(0, ...widened.map((side) => PRESSED * this.centre.x[side] * this.box.reach[side]));
  }

  /**
   * After Newton's method has found no centre: the cuts conflict, or the box is too small to meet them, or they leave
   * no interior, or the step was too bold. Returns the conflict, or else whether the path was found again.
   */
  rescue({ x }: Centring): Combination | 'restarted' | 'lost' {
    const zero = new Float64Array(this.space.b.length);
    for (;;) {
      const ray = withoutBox(this.cuts, x, zero, THOROUGH);
      if (ray && isConflict(ray, this.centre.y)) return fewestConflicting(ray, this.centre.y, THOROUGH);
      const isThin = ray !== null && ray.value < ray.give && !this.isLoosened;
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
  private withinReach(cut: Cut): Cut {
    const { middle, widths } = this;
    const farthest = dot(cut.a, middle) - MAX_DISTANCE * dot(cut.a.map(Math.abs), widths);
    return cut.c < farthest ? { ...cut, c: farthest, error: 0, give: 0 } : cut;
  }

  private adopt(centring: Centring): Centring {
    this.newtonSteps += centring.steps;
    this.centre = centring.centre ?? this.centre;
    return centring;
  }
}
