import type { ReactElement } from 'react';
import type { ExchangeDetail } from '../../../solver-core/methods/exchange/steps.ts';
import type { PanelProps } from '../../panels/panel.ts';
import { useChoice } from '../../panels/frame/use-choice.tsx';
import { ITERATION_AXIS, strokes } from '../../plots/figure.ts';
import { Plot } from '../../plots/Plot.tsx';
import { loopMarks } from './loop-marks.ts';

/** The chain (3.4) of the subproblems' values. Each ε is another objective, and so starts another chain. */
export default function Chain({ run: { result }, iterations: all, cursor }: PanelProps<ExchangeDetail>): ReactElement {
  const [isOne, choice] = useChoice('chain', 'Outer iterations to show', ['all', 'this k']);
  const iterations = isOne ? all.filter(({ detail }) => detail.outer === all[cursor].detail.outer) : all;
  const chains: number[][][] = [];
  iterations.forEach(({ number, detail }, k) => {
    if (detail.epsilon !== iterations[k - 1]?.detail.epsilon) chains.push([]);
    chains.at(-1)!.push([number, detail.value]);
  });
  const isRegularized = iterations[0].detail.epsilon > 0;
  const optimum = result?.status === 'optimal' && !isOne ? result.objective : null;
  return (
    <Plot
      title="The chain of subproblem values"
      x={ITERATION_AXIS}
      y={{ label: isRegularized ? 'V, not a bound' : 'value V' }}
      series={[
        { name: 'chain', unlisted: true, ...strokes(chains) },
        ...loopMarks(iterations, ({ detail }) => detail.value),
      ]}
      rules={optimum === null ? [] : [{ y: optimum }]}
    >
      {choice}
    </Plot>
  );
}
