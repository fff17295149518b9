import type { Affine } from './affine.ts';
import type { ConeBuilder } from './builder.ts';

/** One factor of a weighted geometric mean, which holds it `count` times. */
export interface MeanFactor {
  readonly value: Affine;
  readonly count: number;
}

/**
 * |z| <= the geometric mean of the factors, as a binary tree of hyperbolic cones: one level for each binary digit of the
 * counts. For z^4 <= t it is the chain z^2 <= u, u^2 <= t of Kobayashi, Kim and Kojima's (4) and (5).
 */
export function belowMean(
  builder: ConeBuilder,
  z: Affine,
  isNonnegative: boolean,
  factors: readonly MeanFactor[],
): void {
  const total = factors.reduce((sum, { count }) => sum + count, 0);
  let width = 2;
  while (width < total) width *= 2;
  // The counts must add up to a power of two, so |z| itself fills the gap.
  let size = z;
  if (width > total && !isNonnegative) {
    size = builder.newVariable();
    builder.atMost(z, size);
    builder.atMost(z, size, -1);
  }
  const all = [...factors, { value: size, count: width - total }];
  let level: Affine[] = [];
  for (let digit = 1; digit < width; digit *= 2) {
    for (const { value, count } of all) if (Math.floor(count / digit) % 2 === 1) level.push(value);
    const above: Affine[] = [];
    for (let k = 0; k < level.length; k += 2) {
      const mean = 2 * digit === width ? size : builder.newVariable();
      builder.hyperbolic(level[k], level[k + 1], [mean]);
      above.push(mean);
    }
    level = above;
  }
}
