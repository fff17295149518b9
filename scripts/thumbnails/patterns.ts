import type { Sparsity, SparsityPicture } from '../../solver-core/conic/sparsity.ts';
import { type Figure, outlines } from '../../app/plots/figure.ts';

/** The room between two patterns, each of which is a unit square. */
const GAP = 0.12;

const box = (left: number, right: number, top: number, bottom: number): number[][] => [
  [left, -top],
  [right, -top],
  [right, -bottom],
  [left, -bottom],
];

/** One box for each run of nonzeros in a row. */
function runsOf({ bins, density }: SparsityPicture, left: number): number[][][] {
  const runs: number[][][] = [];
  for (let row = 0; row < bins; row++) {
    for (let column = 0; column < bins; column++) {
      const first = column;
      while (column < bins && density[row * bins + column] > 0) column++;
      if (column > first) runs.push(box(left + first / bins, left + column / bins, row / bins, (row + 1) / bins));
    }
  }
  return runs;
}

/** The correlative pattern, and the factor beside it. */
export const patternFigure = ({ correlative, factor }: Sparsity): Figure => ({
  title: 'Sparsity',
  x: { label: '' },
  y: { label: '' },
  equalScales: true,
  series: [correlative, factor].flatMap((picture, k) => {
    const left = k * (1 + GAP);
    return [
      { name: 'matrix', role: 'muted', draw: 'area', faint: true, ...outlines([box(left, left + 1, 0, 1)]) },
      { name: 'nonzeros', draw: 'area', ...outlines(runsOf(picture, left)) },
    ];
  }),
});
