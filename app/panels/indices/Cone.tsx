import type { ReactElement } from 'react';
import type { ProblemFacts } from '../../../workers/service/summary.ts';
import { extent, outlines, type PlotSeries } from '../../plots/figure.ts';
import { Plot } from '../../plots/Plot.tsx';
import type { ShownRun } from '../../state/store.ts';
import { useQuery } from '../../state/use-query.ts';
import { markSeries, marksOf } from './marks.ts';
import { NoPoint } from '../frame/NoPoint.tsx';
import type { PanelProps } from '../panel.ts';
import { useChoice } from '../frame/use-choice.tsx';

const MAX_CHOICES = 100;
const SEGMENTS = 180;
/** In radii. A curve runs off to infinity where it passes beside the apex. */
const FARTHEST = 3;

const UNIT_CIRCLE = Array.from({ length: SEGMENTS }, (_, k) => (2 * Math.PI * k) / SEGMENTS).map((angle) => [
  Math.cos(angle),
  Math.sin(angle),
]);

const conesOf = ({ semiInfinite }: ProblemFacts): number[] =>
  semiInfinite.flatMap(({ coneSize, axes }, k) => (coneSize === 3 && axes.length === 1 ? [k] : []));

export const hasCone = ({ facts, iterations }: ShownRun): boolean => iterations.length > 0 && conesOf(facts).length > 0;

/** The curve s(t) that a constraint of size 3 keeps in its cone, against the cone's cross-section. */
export function Cone(props: PanelProps): ReactElement | null {
  const { run, x } = props;
  const cones = conesOf(run.facts).slice(0, MAX_CHOICES);
  const names = cones.map((constraint) => run.facts.semiInfinite[constraint].name);
  const [place, choice] = useChoice('cone', 'Cone', names);
  const section = useQuery('coneSection', x && [x, cones[place], marksOf(props)]);
  if (!x) return <NoPoint />;
  if (!section) return null;
  const reach = 1.15 * Math.min(FARTHEST, Math.max(...extent([section.x, section.y, [-1, 1]]).map(Math.abs)));
  const range = [-reach, reach] as const;
  const marks = markSeries(section.marks, props, (mark) => [mark.x, mark.y]);
  return (
    <Plot
      title="The constraint in its cone’s cross-section"
      x={{ label: `s₂ / s₁${section.x.some(Number.isNaN) ? '   (not drawn where s₁ ≤ 0)' : ''}`, range }}
      y={{ label: 's₃ / s₁', range }}
      equalScales
      series={[
        { name: 'cone', role: 'muted', draw: 'area', ...outlines([UNIT_CIRCLE]) },
        { name: `s(${section.axis.name})`, x: section.x, y: section.y },
        ...marks.map((series): PlotSeries =>
          series.role === 'kept' ? { ...series, fine: true, unlisted: true } : series,
        ),
      ]}
    >
      {choice}
    </Plot>
  );
}
