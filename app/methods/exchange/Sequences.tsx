import type { ReactElement } from 'react';
import type { ExchangeDetail } from '../../../solver-core/methods/exchange/steps.ts';
import { perIteration, positive } from '../../panels/progress/iteration-series.ts';
import type { PanelProps } from '../../panels/panel.ts';
import { ITERATION_AXIS, type PlotSeries } from '../../plots/figure.ts';
import { Plot } from '../../plots/Plot.tsx';

/** The two falling sequences. The inner loop goes on for as long as the violation is above γ. */
export default function Sequences({ iterations }: PanelProps<ExchangeDetail>): ReactElement {
  const sequence = (term: 'gamma' | 'epsilon'): Omit<PlotSeries, 'name'> => ({
    ...perIteration(iterations, ({ detail }) => positive(detail[term])),
    draw: 'steps',
  });
  const violations = (isAbove: boolean): Omit<PlotSeries, 'name'> => ({
    ...perIteration(iterations, ({ violation, detail }) =>
      (violation ?? 0) > detail.gamma === isAbove ? positive(violation) : null,
    ),
    draw: 'markers',
    fine: true,
  });
  return (
    <Plot
      title="The sequences γ and ε"
      x={ITERATION_AXIS}
      y={{ label: 'size', log: true }}
      series={[
        { name: 'γ', ...sequence('gamma') },
        { name: 'ε', role: 'iterate', dashed: true, ...sequence('epsilon') },
        { name: 'violation above γ', role: 'violation', ...violations(true) },
        { name: 'within γ', role: 'kept', ...violations(false) },
      ]}
    />
  );
}
