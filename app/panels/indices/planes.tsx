// An index set of two to four axes is drawn on a plane of two of them.
import type { ReactElement } from 'react';
import type { Axis } from '../../../solver-core/model/problem.ts';
import type { Figure, PlotAxis } from '../../plots/figure.ts';
import { formatIndex } from '../../ui/format.ts';
import { useChoice } from '../frame/use-choice.tsx';

type Plane = readonly [number, number];

const MARGIN = 0.05;

/** The chosen plane, which all panels share, and the control that chooses it. */
export function usePlane(axes: readonly Axis[]): [Plane, ReactElement] {
  const planes = axes.flatMap((_, first) =>
    axes.flatMap((_, second) => (first < second ? [[first, second] as const] : [])),
  );
  const [place, choice] = useChoice(
    'plane',
    'Plane',
    planes.map((pair) => pair.map((axis) => axes[axis].name).join(', ')),
  );
  return [planes[place] ?? [0, 1], choice];
}

/** As in `w = 0.5`: where a point lies along the axes that are not drawn. */
export function formatHidden(axes: readonly Axis[], drawn: readonly number[], at: readonly number[]): string {
  const isHidden = (_: unknown, axis: number): boolean => !drawn.includes(axis);
  return formatIndex(axes.filter(isHidden), at.filter(isHidden), 3);
}

export function planeAxes(axes: readonly Axis[], plane: Plane, worst: readonly number[]): Pick<Figure, 'x' | 'y'> {
  const [x, y] = plane.map((axis): PlotAxis => {
    const { name, lower, upper } = axes[axis];
    const margin = MARGIN * (upper - lower || 1);
    return { label: name, range: [lower - margin, upper + margin] };
  });
  const slice = axes.length > 2 ? `   (slice through the worst point, at ${formatHidden(axes, plane, worst)})` : '';
  return { x: { ...x, label: x.label + slice }, y };
}
