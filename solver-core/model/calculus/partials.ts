// First and second derivatives of the operations of two arguments.
import type { Binary } from '../expression.ts';

/** The value, then the derivatives by a, b, aa, ab and bb. */
export type Partials = readonly [number, number, number, number, number, number];

export const PARTIALS: Record<Binary['kind'], (a: number, b: number) => Partials> = {
  product: (a, b) => [a * b, b, a, 0, 1, 0],
  quotient: (a, b) => [a / b, 1 / b, -a / (b * b), 0, -1 / (b * b), (2 * a) / (b * b * b)],
  pow(a, b) {
    const [value, log, lowered] = [a ** b, a === 0 ? 0 : Math.log(a), a ** (b - 1)];
    return [value, b * lowered, value * log, b * (b - 1) * a ** (b - 2), lowered * (1 + b * log), value * log * log];
  },
  atan2(a, b) {
    const r = a * a + b * b;
    return [Math.atan2(a, b), b / r, -a / r, (-2 * a * b) / (r * r), (a * a - b * b) / (r * r), (2 * a * b) / (r * r)];
  },
};
