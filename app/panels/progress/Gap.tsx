import type { ReactElement } from 'react';
import { ITERATION_AXIS } from '../../plots/figure.ts';
import { Plot } from '../../plots/Plot.tsx';
import type { ShownRun } from '../../state/store.ts';
import { gapOf, perIteration, positive } from './iteration-series.ts';
import type { PanelProps } from '../panel.ts';

export const hasGap = ({ iterations }: ShownRun): boolean =>
  iterations.some((iteration) => positive(gapOf(iteration)) ?? positive(iteration.violation));

export const Gap = ({ iterations }: PanelProps): ReactElement => (
  <Plot
    title="Gap and violation against iteration"
    x={ITERATION_AXIS}
    y={{ label: 'size', log: true }}
    series={[
      { name: 'gap between the bounds', ...perIteration(iterations, (one) => positive(gapOf(one))) },
      { name: 'violation', role: 'violation', ...perIteration(iterations, (one) => positive(one.violation)) },
    ]}
  />
);
