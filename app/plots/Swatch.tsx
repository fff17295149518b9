import type { ReactElement } from 'react';
import { useTheme } from '../state/theme.ts';
import type { PlotSeries } from './figure.ts';
import { styleOf, type MarkerShape } from './palette.ts';

const DISC = 'M-4.2 0a4.2 4.2 0 1 0 8.4 0a4.2 4.2 0 1 0-8.4 0';
const PATHS: Record<MarkerShape, string> = {
  circle: DISC,
  'circle-open': DISC,
  square: 'M-4-4h8v8h-8z',
  diamond: 'M0-5.5 5.5 0 0 5.5-5.5 0z',
  'triangle-up': 'M0-5 5.5 4h-11z',
  'triangle-down': 'M0 5 5.5-4h-11z',
  x: 'M0-2.2 2.8-5 5-2.8 2.2 0 5 2.8 2.8 5 0 2.2-2.8 5-5 2.8-2.2 0-5-2.8-2.8-5z',
};

/** A series' colour and shape, for legends and tables. */
export function Swatch({ role, draw = 'line', dashed }: Pick<PlotSeries, 'role' | 'draw' | 'dashed'>): ReactElement {
  const { colour, shape } = styleOf(
    role,
    useTheme((state) => state.theme),
  );
  const open = shape === 'circle-open';
  return (
    <svg className="swatch" viewBox="-7 -7 14 14" aria-hidden>
      {draw === 'area' ? (
        <rect x={-6} y={-5} width={12} height={10} rx={2} fill={colour} fillOpacity={0.4} />
      ) : draw === 'markers' || draw === 'both' ? (
        <path d={PATHS[shape]} fill={open ? 'none' : colour} stroke={open ? colour : 'none'} strokeWidth={1.6} />
      ) : (
        <path d="M-7 0h14" stroke={colour} strokeWidth={2.5} strokeDasharray={dashed ? '3 2.5' : undefined} />
      )}
    </svg>
  );
}
