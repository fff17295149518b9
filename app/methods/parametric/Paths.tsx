import type { ReactElement } from 'react';
import type { ParametricDetail } from '../../../solver-core/methods/parametric/steps.ts';
import type { PanelProps } from '../../panels/panel.ts';
import type { PlotSeries } from '../../plots/figure.ts';
import { Plot } from '../../plots/Plot.tsx';
import { tracedPath } from './traced.ts';

/** More paths than this share one colour. */
const MAX_COLOURED = 6;

/** The piecewise-linear paths x_j(S), marked where they meet or leave a bound. */
export default function Paths({ iterations, cursor }: PanelProps<ParametricDetail>): ReactElement {
  const path = tracedPath(iterations);
  const { line, detail } = iterations[cursor];
  const { S, names, active } = detail;
  const knots = [
    ...path.map((piece) => ({ at: piece.from, piece })),
    ...path.slice(-1).map((piece) => ({ at: piece.to, piece })),
  ];
  const valueAt = ({ at, piece }: (typeof knots)[number], j: number): number => piece.alpha[j] - at * piece.beta[j];
  const lines = names.map((name, j) => ({
    name,
    role: j,
    x: knots.map(({ at }) => at),
    y: knots.map((knot) => valueAt(knot, j)),
  }));
  const together: PlotSeries = {
    name:
      names.length < active.length ? `the first ${names.length} of ${active.length} entries` : 'entries of the norm',
    fine: true,
    x: lines.flatMap(({ x }) => [...x, null]),
    y: lines.flatMap(({ y }) => [...y, null]),
  };
  const breakpoints = knots
    .slice(1)
    .flatMap((knot, k) =>
      names.flatMap((_, j) => (knot.piece.active[j] === path[k].active[j] ? [] : [[knot.at, valueAt(knot, j)]])),
    );
  const isFew = names.length <= MAX_COLOURED;
  return (
    <Plot
      title="The paths x(S) and their breakpoints"
      x={{ label: 'S' }}
      y={{ label: 'x(S)' }}
      series={[
        ...(isFew ? lines : [together]),
        {
          name: 'breakpoint',
          role: 'kept',
          draw: 'markers',
          fine: !isFew,
          unlisted: isFew,
          x: breakpoints.map(([at]) => at),
          y: breakpoints.map(([, value]) => value),
        },
      ]}
      rules={[{ x: S, label: line === 'closed-form' ? 'S*' : 'S' }]}
    />
  );
}
