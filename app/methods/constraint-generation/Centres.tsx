import type { ReactElement } from 'react';
import type { GenerationDetail } from '../../../solver-core/methods/constraint-generation/steps.ts';
import { perIteration } from '../../panels/progress/iteration-series.ts';
import type { PanelProps } from '../../panels/panel.ts';
import { extent, ITERATION_AXIS } from '../../plots/figure.ts';
import { Plot } from '../../plots/Plot.tsx';

/** While the artificial box is active, c'x is clipped to this many spans of the other values, or it would flatten them. */
const NEAR = 1.5;

/** The paper's Figures 1 to 3: the primal and the dual objective at each μ-centre. */
export default function Centres({ run, iterations }: PanelProps<GenerationDetail>): ReactElement {
  const { sense, objectiveName } = run.facts;
  const bound = perIteration(iterations, ({ detail }) => (detail.isBound ? detail.primal : null));
  const dual = perIteration(iterations, ({ detail }) => detail.dual);
  const [least, greatest] = extent([bound.y, dual.y]);
  const isNear = (value: number): boolean => Math.abs(value - (least + greatest) / 2) <= NEAR * (greatest - least);
  const boxed = perIteration(iterations, ({ detail: { isBound, primal } }) =>
    !isBound && isNear(primal) ? primal : null,
  );
  const optimum = run.result?.status === 'optimal' ? run.result.objective : null;
  return (
    <Plot
      title="Primal and dual objective at each centre"
      x={ITERATION_AXIS}
      y={{ label: objectiveName ?? 'objective' }}
      series={[
        { name: 'cᵀx, a bound', role: sense > 0 ? 'lower' : 'upper', ...bound },
        { name: 'bᵀy, not a bound', role: 'iterate', fine: true, ...dual },
        { name: 'cᵀx in the box', role: 'muted', fine: true, dashed: true, ...boxed },
      ]}
      rules={optimum === null ? [] : [{ y: optimum }]}
    />
  );
}
