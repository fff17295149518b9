import type { ReactElement } from 'react';
import type { ConeMargins, InteriorPointDetail } from '../../../solver-core/methods/interior-point/steps.ts';
import type { PanelProps } from '../../panels/panel.ts';
import { extent, type PlotAxis, type Rule } from '../../plots/figure.ts';
import { Plot } from '../../plots/Plot.tsx';
import { positive } from '../../panels/progress/iteration-series.ts';
import { formatCount } from '../../ui/format.ts';

const MAX_LABELS = 4;

/** A line before the first cone of each constraint, where there are few enough to label. */
function ownerRules({ numbers, names }: ConeMargins): Rule[] {
  const owners = names.map((name) => name.split('[')[0]);
  const rules = owners.flatMap((label, k) => (label === owners[k - 1] ? [] : [{ x: numbers[k] - 0.5, label }]));
  return rules.length <= MAX_LABELS ? rules : [];
}

/**
 * How far each cone's slack and multiplier are from the boundary. On the central path their product is about μ, so
 * one of the two must vanish: the slack's margin, where the cone is active.
 */
export default function Margins({ iterations, cursor }: PanelProps<InteriorPointDetail>): ReactElement {
  const { margins } = iterations[cursor].detail;
  if (!margins) return <p className="empty">This iteration has no cones.</p>;
  const { total, kind, slack, multiplier } = margins;
  const all = iterations.flatMap(({ detail }) => detail.margins ?? []);
  // The axis stands still while the cursor moves.
  const [least, greatest] = extent(all.flatMap((one) => [one.slack.map(positive), one.multiplier.map(positive)]));
  const y: PlotAxis = { label: 'to the boundary', log: true, range: [least / 5, greatest * 5] };
  const noun = kind === 'cones' ? 'cone' : 'inequality';
  const label = slack.length < total ? `${noun} (${slack.length} of ${formatCount(total)} drawn)` : noun;
  const x = margins.numbers;
  return (
    <Plot
      title={`Distance of each ${noun} from its boundary`}
      x={{ label, whole: true, range: [0.4 - total / 50, 0.6 + 1.07 * total] }}
      rules={ownerRules(margins)}
      y={y}
      series={[
        { name: 'slack', role: 1, draw: 'markers', x, y: slack.map(positive) },
        { name: 'multiplier', role: 2, draw: 'markers', x, y: multiplier.map(positive) },
      ]}
    />
  );
}
