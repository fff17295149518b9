import type { ReactElement } from 'react';
import { Plot } from '../../plots/Plot.tsx';
import { useQuery } from '../../state/use-query.ts';
import { NoPoint } from '../frame/NoPoint.tsx';
import type { PanelProps } from '../panel.ts';
import { fitFigure } from './fit-figure.ts';
import { marksWithFailure } from './marks.ts';

export function Fit(props: PanelProps): ReactElement | null {
  const fit = useQuery('fitErrors', props.x && [props.x, marksWithFailure(props)]);
  if (!props.x) return <NoPoint />;
  return fit ? <Plot {...fitFigure(fit, props)} /> : null;
}
