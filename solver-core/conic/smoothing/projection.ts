import { type ConeSizes, coneStarts } from '../program.ts';

/**
 * The projection onto the dual cones, smoothed as by Fukushima, Luo and Tseng: each spectral value t becomes
 * g(t) = (t + sqrt(t^2 + 4 nu^2)) / 2 in place of max(t, 0). A nonnegative row is a cone of size one.
 */
export class SmoothedProjection {
  /** The projection of the point last given to `at`. */
  readonly value: Float64Array;
  /** Cone c holds the rows from `start[c]` up to `start[c + 1]`. */
  private readonly start: Int32Array;
  /** The unit vector along each cone's tail. */
  private readonly axis: Float64Array;
  /** The Jacobian's eigenvalues for each cone: along (1, -axis), along (1, axis), and across both. */
  private readonly slopes: Float64Array;

  constructor({ zero, nonnegative, secondOrder }: ConeSizes) {
    const sizes = new Array<number>(nonnegative).fill(1).concat(secondOrder);
    this.start = coneStarts({ zero, nonnegative: 0, secondOrder: sizes });
    this.value = new Float64Array(this.start[sizes.length]);
    this.axis = new Float64Array(this.value.length);
    this.slopes = new Float64Array(3 * sizes.length);
  }

  at(v: Float64Array, nuSquared: number): Float64Array {
    const { start, value, axis, slopes } = this;
    const smoothed = (t: number, root: number): number => (t > 0 ? (t + root) / 2 : (2 * nuSquared) / (root - t));
    // The multipliers of equalities are free.
    value.set(v.subarray(0, start[0]));
    for (let c = 0; c + 1 < start.length; c++) {
      const [head, end] = [start[c], start[c + 1]];
      let squares = 0;
      for (let i = head + 1; i < end; i++) squares += v[i] * v[i];
      const tail = Math.sqrt(squares);
      const [low, high] = [v[head] - tail, v[head] + tail];
      const [lowRoot, highRoot] = [Math.sqrt(low * low + 4 * nuSquared), Math.sqrt(high * high + 4 * nuSquared)];
      const [lowValue, highValue] = [smoothed(low, lowRoot), smoothed(high, highRoot)];
      const across = (lowValue + highValue) / (lowRoot + highRoot);
      slopes[3 * c] = lowValue / lowRoot;
      slopes[3 * c + 1] = highValue / highRoot;
      slopes[3 * c + 2] = across;
      value[head] = (lowValue + highValue) / 2;
      for (let i = head + 1; i < end; i++) {
        axis[i] = tail > 0 ? v[i] / tail : 0;
        value[i] = across * v[i];
      }
    }
    return value;
  }

  /** Multiplies d by the square root of the Jacobian. */
  applyRoot(d: Float64Array): void {
    const { start, axis, slopes } = this;
    for (let c = 0; c + 1 < start.length; c++) {
      const [head, end] = [start[c], start[c + 1]];
      let along = 0;
      for (let i = head + 1; i < end; i++) along += axis[i] * d[i];
      const low = (Math.sqrt(slopes[3 * c]) * (d[head] - along)) / 2;
      const high = (Math.sqrt(slopes[3 * c + 1]) * (d[head] + along)) / 2;
      const across = Math.sqrt(slopes[3 * c + 2]);
      d[head] = low + high;
      for (let i = head + 1; i < end; i++) d[i] = across * (d[i] - along * axis[i]) + (high - low) * axis[i];
    }
  }
}
