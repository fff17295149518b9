import { reals } from './pool.ts';

/** Multiplying by this splits a double into two halves whose products are exact (Dekker). */
const SPLITTER = 2 ** 27 + 1;

/** What rounding takes from a * b. */
export function productError(a: number, b: number): number {
  const aHead = SPLITTER * a - (SPLITTER * a - a);
  const bHead = SPLITTER * b - (SPLITTER * b - b);
  return aHead * bHead - a * b + aHead * (b - bHead) + (a - aHead) * bHead + (a - aHead) * (b - bHead);
}

/** Sums of products, as accurate as if they were formed with twice the digits (Ogita, Rump and Oishi's Dot2). */
export class CompensatedSums {
  readonly high: Float64Array;
  readonly low: Float64Array;

  constructor(length: number) {
    this.high = reals(length);
    this.low = reals(length);
  }

  /** Sum i gains a * b. */
  add(i: number, a: number, b: number): void {
    const before = this.high[i];
    const product = a * b;
    const sum = (this.high[i] = before + product);
    const added = sum - before;
    this.low[i] += before - (sum - added) + (product - added) + productError(a, b);
  }

  at(i: number): number {
    return this.high[i] + this.low[i];
  }

  values(): Float64Array {
    const values = reals(this.high.length);
    for (let i = 0; i < values.length; i++) values[i] = this.at(i);
    return values;
  }
}
