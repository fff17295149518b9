import type { ReactElement } from 'react';
import { AT_LOWER, AT_UPPER } from '../../../solver-core/methods/parametric/basis.ts';
import type { ParametricDetail } from '../../../solver-core/methods/parametric/steps.ts';
import { IterationTable } from '../../panels/progress/IterationTable.tsx';
import type { PanelProps } from '../../panels/panel.ts';
import { ITERATION_AXIS, type PlotSeries } from '../../plots/figure.ts';
import { Plot } from '../../plots/Plot.tsx';
import { formatNumber } from '../../ui/format.ts';

/** More variables than this do not fit in a table's columns. */
const MAX_COLUMNS = 6;
const MIN_FINE = 16;

const placeOf = (side: number): ReactElement | string =>
  side === AT_LOWER ? 'lower' : side === AT_UPPER ? 'upper' : <span className="soft">free</span>;

/** Which variables sit at which bound in each step. */
export default function ActiveSets(props: PanelProps<ParametricDetail>): ReactElement {
  const { iterations } = props;
  const { names, active } = iterations[0].detail;
  if (active.length <= MAX_COLUMNS) {
    return (
      <IterationTable
        {...props}
        label="The bound that each variable sits at"
        headings={['S', ...names]}
        cells={(detail) => [formatNumber(detail.S, 4), ...Array.from(detail.active, placeOf)]}
      />
    );
  }
  const at = (side: number, role: 'lower' | 'upper'): PlotSeries => {
    const marks = iterations.flatMap(({ number, detail }) =>
      [...detail.active.keys()].filter((j) => detail.active[j] === side).map((j) => [number, j + 1]),
    );
    const [x, y] = [marks.map(([number]) => number), marks.map(([, entry]) => entry)];
    return { name: `at its ${role} bound`, role, draw: 'markers', fine: active.length >= MIN_FINE, x, y };
  };
  return (
    <Plot
      title="The bound that each variable sits at"
      x={{ ...ITERATION_AXIS, range: [0.5, iterations.length + 0.5] }}
      y={{ label: 'entry of the norm', whole: true, range: [active.length + 0.7, 0.3] }}
      series={[at(AT_LOWER, 'lower'), at(AT_UPPER, 'upper')]}
    />
  );
}
