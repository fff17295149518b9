// The table of operations of two arguments.
import { atan2, pow } from '../../intervals/elementary.ts';
import { divide, type Interval, multiply } from '../../intervals/interval.ts';
import type { Binary } from '../expression.ts';

export interface BinaryOperation {
  readonly value: (a: number, b: number) => number;
  readonly range: (a: Interval, b: Interval) => Interval;
  /** The derivatives by a, b, aa, ab and bb. */
  readonly partials: (a: number, b: number) => readonly [number, number, number, number, number];
}

export const OPERATIONS: Readonly<Record<Binary['kind'], BinaryOperation>> = {
  product: { value: (a, b) => a * b, range: multiply, partials: (a, b) => [b, a, 0, 1, 0] },
  quotient: {
    value: (a, b) => a / b,
    range: divide,
    partials: (a, b) => [1 / b, -a / (b * b), 0, -1 / (b * b), (2 * a) / (b * b * b)],
  },
  pow: {
    value: Math.pow,
    range: pow,
    partials(a, b) {
      const [value, log, lowered] = [a ** b, a === 0 ? 0 : Math.log(a), a ** (b - 1)];
      return [b * lowered, value * log, b * (b - 1) * a ** (b - 2), lowered * (1 + b * log), value * log * log];
    },
  },
  atan2: {
    value: Math.atan2,
    range: atan2,
    partials(a, b) {
      const r = a * a + b * b;
      return [b / r, -a / r, (-2 * a * b) / (r * r), (a * a - b * b) / (r * r), (2 * a * b) / (r * r)];
    },
  },
};
