import type { ReactElement } from 'react';
import type { FeasibilityCheck } from '../../../solver-core/methods/branch-and-bound/feasibility-check.ts';
import type { BranchAndBoundDetail } from '../../../solver-core/methods/branch-and-bound/steps.ts';
import { perIteration } from '../../panels/progress/iteration-series.ts';
import type { PanelProps } from '../../panels/panel.ts';
import { useChoice } from '../../panels/frame/use-choice.tsx';
import { ITERATION_AXIS, type Rule, type PlotSeries } from '../../plots/figure.ts';
import { Plot } from '../../plots/Plot.tsx';

/** Lf and Uf, with the objective at each point that the inner search checked. */
export default function Phases({ run, iterations: all }: PanelProps<BranchAndBoundDetail>): ReactElement {
  const start = all.findIndex(({ detail }) => detail.phase === 2);
  // The first feasible point is often so poor that it flattens all the rest.
  const [isLate, choice] = useChoice('phases', 'Phases to show', start > 0 ? ['both', 'phase 2'] : []);
  const iterations = isLate ? all.slice(start) : all;
  const checked = (...exits: FeasibilityCheck['exit'][]): Omit<PlotSeries, 'name'> => ({
    ...perIteration(iterations, ({ objective, detail: { check } }) =>
      check && exits.includes(check.exit) ? objective : null,
    ),
    draw: 'markers',
    fine: true,
  });
  const rules: Rule[] = start > 0 && !isLate ? [{ x: all[start].number, label: 'phase 2' }] : [];
  return (
    <Plot
      title="Lf and Uf in the two phases"
      x={start >= 0 ? ITERATION_AXIS : { ...ITERATION_AXIS, label: 'iteration   (all in phase 1)' }}
      y={{ label: run.facts.objectiveName ?? 'objective' }}
      rules={rules}
      series={[
        { name: 'Uf', role: 'upper', ...perIteration(iterations, ({ upperBound }) => upperBound) },
        { name: 'Lf', role: 'lower', ...perIteration(iterations, ({ lowerBound }) => lowerBound) },
        { name: 'feasible', role: 'added', ...checked('feasible') },
        { name: 'violated', role: 'violation', ...checked('violated') },
        { name: 'neither', role: 'muted', ...checked('nearly-feasible', 'undecided') },
      ]}
    >
      {choice}
    </Plot>
  );
}
