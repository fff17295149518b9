import type { ShownIteration } from '../../../workers/shown.ts';
import type { PlotSeries } from '../../plots/figure.ts';

/** One value for each iteration, linked to the other panels. Spread it into a `PlotSeries`. */
export const perIteration = <Detail>(
  iterations: readonly ShownIteration<Detail>[],
  value: (iteration: ShownIteration<Detail>) => number | null,
): Pick<PlotSeries, 'x' | 'y' | 'subjects' | 'draw'> => ({
  x: iterations.map(({ number }) => number),
  y: iterations.map(value),
  subjects: iterations.map(({ number }) => ({ iteration: number })),
  draw: 'both',
});

export const gapOf = ({ lowerBound, upperBound }: Pick<ShownIteration, 'lowerBound' | 'upperBound'>): number | null =>
  lowerBound === null || upperBound === null ? null : upperBound - lowerBound;

/** Keeps positive values only, for a log axis. */
export const positive = (value: number | null): number | null => (value !== null && value > 0 ? value : null);
