// The local maxima of one constraint over its index set, from a grid with local refinement.
import type { SemiInfiniteConstraint } from '../model/problem.ts';
import { along, type Box, distance, wholeBox } from './box.ts';
import { localSearch, type Maximizer } from './local-search.ts';
import { coefficientsAt, Samples, type Slice, worstIfUndefined } from './samples.ts';
import { guardedSlicer } from './small-divisors.ts';
import { type IndexTape, tapeOf } from './tape.ts';

/** Points along each axis, for one to four axes. */
const GRID = [385, 33, 11, 7];
const MAX_CLIMBS = 200;
const MAX_HINTS = 32;
const RESOLUTION = 2e-15;
/** Two summits nearer than this share of a grid cell are one. */
const SAME_SUMMIT = 1e-3;

/** A place where the grid missed a peak, and the share of the index set within which it was found. */
interface Hint {
  readonly at: readonly number[];
  readonly reach: number;
}

export class Scanner {
  readonly box: Box;
  private readonly tape: IndexTape;
  private readonly perAxis: number;
  private readonly count: number;
  private readonly coordinates: Float64Array;
  private readonly grid: Samples;
  private readonly single: Samples;
  private readonly supported: ReturnType<typeof guardedSlicer>;
  private hints: Hint[] = [];

  /** `maxNumbers` limits the memory that the grid may take. */
  constructor({ axes, body }: SemiInfiniteConstraint, maxNumbers: number) {
    this.box = wholeBox(axes);
    this.tape = tapeOf(body);
    const affordable = Math.floor((maxNumbers / this.tape.instructions.length) ** (1 / axes.length));
    const perAxis = (this.perAxis = Math.max(3, Math.min(GRID[axes.length - 1], affordable)));
    const count = (this.count = perAxis ** axes.length);
    this.coordinates = new Float64Array(axes.length * count);
    for (let axis = 0, stride = 1; axis < axes.length; axis++, stride *= perAxis) {
      for (let i = 0; i < count; i++) {
        this.coordinates[axis * count + i] = along(this.box, axis, (Math.floor(i / stride) % perAxis) / (perAxis - 1));
      }
    }
    this.grid = new Samples(this.tape, count, this.coordinates);
    this.single = new Samples(this.tape, 1);
    this.supported = guardedSlicer(this.tape, this.box, this.single);
  }

  slice(x: Float64Array): Slice {
    return this.sliceWith(x, coefficientsAt(this.tape, x));
  }

  /** Climbs from an index that was found some other way, and looks there in every later scan. */
  remember(x: Float64Array, at: readonly number[], reach: number): Maximizer {
    const summit = this.climbFrom(this.slice(x), coefficientsAt(this.tape, x), at, reach);
    const others = this.hints.filter((hint) => distance(hint.at, summit.at, this.box) > reach);
    this.hints = [{ at: summit.at, reach }, ...others].slice(0, MAX_HINTS);
    return summit;
  }

  /** Distinct local maxima, highest first. Those that cannot rise above `floor` are left out, but for the highest. */
  summits(x: Float64Array, floor = -Infinity): Maximizer[] {
    const coefficients = coefficientsAt(this.tape, x);
    const slice = this.sliceWith(x, coefficients);
    const reach = 1 / (this.perAxis - 1);
    const crests = this.crests(this.grid.all(coefficients)).sort((a, b) => b.hope - a.hope);
    const found = this.hints.map((hint) => this.climbFrom(slice, coefficients, hint.at, hint.reach));
    let highest = -Infinity;
    for (const { place, hope } of crests.slice(0, MAX_CLIMBS)) {
      if (hope < Math.min(floor, highest)) break;
      const at = this.box.lower.map((_, axis) => this.coordinates[axis * this.count + place]);
      const summit = this.climbFrom(slice, coefficients, at, reach);
      highest = Math.max(highest, summit.value);
      found.push(summit);
    }
    const distinct: Maximizer[] = [];
    for (const summit of found.sort((a, b) => b.value - a.value)) {
      if (distinct.every(({ at }) => distance(at, summit.at, this.box) > SAME_SUMMIT * reach)) distinct.push(summit);
    }
    return distinct;
  }

  private sliceWith(x: Float64Array, coefficients: Float64Array): Slice {
    const slice = this.supported(x, coefficients);
    return (t) => worstIfUndefined(slice(t));
  }

  private climbFrom(slice: Slice, coefficients: Float64Array, at: readonly number[], reach: number): Maximizer {
    const value = slice(at);
    return localSearch(slice, this.box, { at, value }, reach, RESOLUTION * this.single.termSize(coefficients, 0));
  }

  /** Grid points that no neighbour tops. `hope` is what a climb might reach: the value plus the drop around it. */
  private crests(values: Float64Array): { place: number; hope: number }[] {
    const { perAxis, count } = this;
    const crests = [];
    for (let place = 0; place < count; place++) {
      const value = worstIfUndefined(values[place]);
      let rise = 0;
      for (let stride = 1; stride < count && rise >= 0; stride *= perAxis) {
        const step = Math.floor(place / stride) % perAxis;
        const before = step > 0 ? worstIfUndefined(values[place - stride]) : value;
        const after = step < perAxis - 1 ? worstIfUndefined(values[place + stride]) : value;
        // On a plateau only the first point counts.
        const isTopped = (step > 0 && before >= value) || after > value;
        rise = isTopped ? -1 : rise + (value - Math.min(before, after) || 0);
      }
      if (rise >= 0) crests.push({ place, hope: value + rise });
    }
    return crests;
  }
}
