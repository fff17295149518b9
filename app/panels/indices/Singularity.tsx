import type { ReactElement } from 'react';
import type { SingularCurve } from '../../../workers/service/queries/singularity.ts';
import { outlines, type PlotSeries, strokes } from '../../plots/figure.ts';
import { Plot } from '../../plots/Plot.tsx';
import type { ShownRun } from '../../state/store.ts';
import { useQuery } from '../../state/use-query.ts';
import { formatNumber } from '../../ui/format.ts';
import type { PanelProps } from '../panel.ts';
import { formatHidden } from './planes.tsx';

/** The fraction of the values, at each end, that may leave the plot. Those beside a pole would flatten the rest. */
const TAIL = 0.04;
const MAX_LABEL_LENGTH = 40;
/** A stretch below this fraction of the axis is drawn as one index. */
const THIN = 1e-6;

export const hasSingularity = ({ facts, result }: ShownRun): boolean => facts.singular && result?.status === 'error';

function rangeOf(values: readonly number[]): [number, number] {
  const sorted = Float64Array.from(values.filter(Number.isFinite)).sort();
  const [least, greatest] = [TAIL, 1 - TAIL].map((fraction) => sorted.at(Math.floor(fraction * sorted.length)) ?? 0);
  const margin = (greatest - least) / 4 || 1;
  return [least - margin, greatest + margin];
}

function faultSeries({ axes, axis, faults }: SingularCurve, [low, high]: readonly number[]): PlotSeries[] {
  const { name, lower, upper } = axes[axis];
  const points = faults.filter(([from, to]) => to - from <= THIN * (upper - lower));
  const stretches = faults.filter((fault) => !points.includes(fault));
  const upright = (t: number): number[][] => [low, high].map((height) => [t, height]);
  const where = points.length === 1 ? ` at ${name} = ${formatNumber(Number(points[0][0].toFixed(9)))}` : '';
  return [
    {
      name: 'undefined',
      role: 'violation',
      draw: 'area',
      ...outlines(stretches.map(([from, to]) => [...upright(from), ...upright(to).reverse()])),
    },
    { name: `no finite value${where}`, role: 'violation', dashed: true, ...strokes(points.map(([t]) => upright(t))) },
  ];
}

export function Singularity({ run }: PanelProps): ReactElement | null {
  const curve = useQuery('singularCurve', []);
  if (!curve) return null;
  const { span, isDivisor, axes, axis, through, t, values } = curve;
  const typed = run.source.text.slice(span.from, span.to).replace(/\s+/g, ' ');
  const shortened = typed.length > MAX_LABEL_LENGTH ? `${typed.slice(0, MAX_LABEL_LENGTH)}…` : typed;
  const name = isDivisor ? `1 / the divisor in ${shortened}` : shortened;
  const slice = axes.length > 1 ? `   (at ${formatHidden(axes, [axis], through)})` : '';
  const range = rangeOf(values);
  return (
    <Plot
      title="The function that fails, over its index set"
      x={{ label: axes[axis].name + slice }}
      y={{ label: 'value', range }}
      rules={[{ y: 0 }]}
      series={[{ name, x: t, y: values }, ...faultSeries(curve, range)]}
    />
  );
}
