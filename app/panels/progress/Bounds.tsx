import type { ReactElement } from 'react';
import { extent, ITERATION_AXIS, type PlotSeries } from '../../plots/figure.ts';
import { Plot } from '../../plots/Plot.tsx';
import { perIteration } from './iteration-series.ts';
import type { PanelProps } from '../panel.ts';

/** Relative to 1 + the value. On a narrower axis, bounds that have met would look far apart. */
const MIN_SPAN = 1e-6;

export function Bounds({ run, iterations }: PanelProps): ReactElement {
  const series: PlotSeries[] = [
    { name: 'upper bound', role: 'upper', ...perIteration(iterations, ({ upperBound }) => upperBound) },
    { name: 'lower bound', role: 'lower', ...perIteration(iterations, ({ lowerBound }) => lowerBound) },
  ];
  // The objective at an iterate need not be a bound. It is drawn where it says something that the bounds do not.
  const isBound = (objective: number, bound: number | null): boolean =>
    bound !== null && Math.abs(objective - bound) <= 1e-6 * (1 + Math.abs(bound));
  if (iterations.some((one) => !isBound(one.objective, one.lowerBound) && !isBound(one.objective, one.upperBound))) {
    series.unshift({
      name: 'objective',
      role: 'muted',
      fine: true,
      ...perIteration(iterations, (one) => one.objective),
    });
  }
  const [least, greatest] = extent(series.map(({ y }) => y));
  const reach = (MIN_SPAN * (1 + Math.abs(least))) / 2;
  const middle = (least + greatest) / 2;
  const range = least <= greatest && greatest - least < reach ? ([middle - reach, middle + reach] as const) : undefined;
  const y = { label: run.facts.objectiveName ?? 'objective', range };
  return <Plot title="Bounds against iteration" x={ITERATION_AXIS} y={y} series={series} />;
}
