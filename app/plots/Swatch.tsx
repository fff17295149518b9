import type { ReactElement } from 'react';
import { useTheme, type Theme } from '../state/theme.ts';
import type { PlotSeries } from './figure.ts';
import { styleOf, SHAPE_PATHS } from './palette.ts';

type SwatchProps = Pick<PlotSeries, 'role' | 'draw' | 'dashed' | 'faint'>;

/** Fourteen units wide, around the origin. */
export function SwatchShape({
  role,
  draw = 'line',
  dashed,
  faint,
  theme,
}: SwatchProps & { theme: Theme }): ReactElement {
  const { colour, shape } = styleOf(role, theme);
  const open = shape === 'circle-open';
  return draw === 'area' ? (
    <rect x={-6} y={-5} width={12} height={10} rx={2} fill={colour} fillOpacity={0.4} />
  ) : draw === 'markers' || draw === 'both' ? (
    <path d={SHAPE_PATHS[shape]} fill={open ? 'none' : colour} stroke={open ? colour : 'none'} strokeWidth={1.6} />
  ) : (
    <path
      d="M-7 0h14"
      stroke={colour}
      strokeWidth={2.5}
      opacity={faint ? 0.3 : undefined}
      strokeDasharray={dashed ? '3 2.5' : undefined}
    />
  );
}

/** A series' colour and shape, for legends and tables. */
export const Swatch = (props: SwatchProps): ReactElement => (
  <svg className="swatch" viewBox="-7 -7 14 14" aria-hidden>
    <SwatchShape {...props} theme={useTheme((state) => state.theme)} />
  </svg>
);
