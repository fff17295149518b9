import type { ReactElement } from 'react';
import { Plot } from '../../plots/Plot.tsx';
import { useQuery } from '../../state/use-query.ts';
import { NoPoint } from '../frame/NoPoint.tsx';
import { markSeries, marksOf } from '../indices/marks.ts';
import type { PanelProps } from '../panel.ts';
import { drawingFigure } from './figure.ts';

/** So many iterates set the window. */
const MAX_COURSE = 10;
/** More indices than this would hide the curve, so they are drawn small. */
const CROWD = 8;

function courseOf({ run, iterations }: PanelProps): Float64Array[] {
  const stride = Math.ceil(iterations.length / MAX_COURSE);
  const some = iterations.filter((_, k) => k % stride === 0 || k === iterations.length - 1);
  return [...some.map(({ x }) => x), run.result?.x].flatMap((x) => (x ? [x] : []));
}

export function Drawing(props: PanelProps): ReactElement | null {
  const { x } = props;
  const telling = marksOf(props).filter(({ role }) => role === 'added' || role === 'active');
  const picture = useQuery('drawingPicture', x && [x, courseOf(props), telling]);
  if (!x) return <NoPoint />;
  if (!picture) return null;

  const figure = drawingFigure(picture);
  const indices = markSeries(picture.marks, props, ({ point }) => point).map((series) => ({
    ...series,
    fine: series.x.length > CROWD,
  }));
  return (
    <Plot {...figure} series={[...figure.series, ...indices]}>
      {picture.warnings.length > 0 && <span role="status">{picture.warnings[0]}</span>}
    </Plot>
  );
}
