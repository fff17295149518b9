// One series as SVG.
import type { ReactElement } from 'react';
import { type Drawing, isDrawable, type Look, type PlotSeries } from '../figure.ts';
import { SHAPE_PATHS, styleOf, SURFACES } from '../palette.ts';
import { toPixel } from '../scale.ts';

type Point = readonly [number, number];

/** A line with more points than this has markers only where a point has no neighbour. */
const MAX_MARKERS = 60;
/** Browsers drop a path that reaches much farther. */
const MAX_PIXEL = 1e6;
/** Shapes and widths are given for this font size. */
const DESIGN_SIZE = 13;

const pixel = (value: number): number => Math.round(10 * Math.max(-MAX_PIXEL, Math.min(MAX_PIXEL, value))) / 10;

export const pixelsOf = (series: PlotSeries, { x, y }: Drawing): (Point | null)[] =>
  Array.from(series.x, (across, k) => {
    const up = series.y[k];
    if (!isDrawable(across) || !isDrawable(up) || (y.log && up <= 0) || (x.log && across <= 0)) return null;
    return [pixel(toPixel(across, x)), pixel(toPixel(up, y))];
  });

const pathThrough = (points: readonly (Point | null)[], isStepped: boolean): string =>
  points.map((at, k) => (!at ? '' : !points[k - 1] ? `M${at}` : isStepped ? `H${at[0]}V${at[1]}` : `L${at}`)).join('');

function arrowheads(points: readonly (Point | null)[], size: number): string {
  const head = ([x, y]: Point, from: Point): string => {
    const angle = Math.atan2(y - from[1], x - from[0]);
    const barb = (turn: number): Point => [
      pixel(x - size * Math.cos(angle + turn)),
      pixel(y - size * Math.sin(angle + turn)),
    ];
    return `M${barb(0.4)}L${x},${y}L${barb(-0.4)}z`;
  };
  return points.map((at, k) => (at && points[k - 1] && !points[k + 1] ? head(at, points[k - 1]!) : '')).join('');
}

export function Labels({ series, drawing, look }: MarksProps): ReactElement {
  const { paper, text } = SURFACES[look.theme];
  const fontSize = (series.large ? 1.7 : 1) * look.fontSize;
  const gap = 0.5 * fontSize;
  const fill = series.role === undefined ? text : styleOf(series.role, look.theme).colour;
  return (
    <g
      fill={fill}
      stroke={paper}
      strokeWidth={0.3 * look.fontSize}
      strokeLinejoin="round"
      paintOrder="stroke"
      fontSize={0.92 * fontSize}
    >
      {pixelsOf(series, drawing).map((at, k) => {
        const { text, outwards } = series.labels![k];
        const [across, up] = outwards.map((part) =>
          Math.abs(part) > 0.3 * Math.hypot(...outwards) ? Math.sign(part) : 0,
        );
        const anchor = (['end', 'middle', 'start'] as const)[across + 1];
        return (
          at && (
            <text key={k} x={at[0] + across * gap} y={at[1] - 1.7 * up * gap} dy="0.35em" textAnchor={anchor}>
              {text}
            </text>
          )
        );
      })}
    </g>
  );
}

interface MarksProps {
  readonly series: PlotSeries;
  readonly drawing: Drawing;
  readonly look: Look;
}

export function Marks({ series, drawing, look: { theme, fontSize } }: MarksProps): ReactElement {
  const { draw = 'line', fine, dashed, faint, sizes } = series;
  const { colour, shape } = styleOf(series.role, theme);
  const unit = fontSize / DESIGN_SIZE;
  const points = pixelsOf(series, drawing);
  const width = (fine || draw === 'area' ? 1.1 : 2.3) * unit;
  const isOpen = shape === 'circle-open';
  const size = (isOpen ? 1.7 : 1) * (fine ? 0.62 : 1) * unit;
  const hasMarker = (k: number): boolean =>
    draw === 'markers' || (draw === 'both' && (points.length <= MAX_MARKERS || !(points[k - 1] || points[k + 1])));
  return (
    <g className="trace" opacity={faint ? 0.3 : undefined}>
      {draw !== 'markers' && (
        <path
          d={pathThrough(points, draw === 'steps')}
          fill={draw === 'area' ? colour : 'none'}
          fillOpacity={series.borderless ? 0.3 : 0.14}
          stroke={series.borderless ? 'none' : colour}
          strokeWidth={width}
          strokeDasharray={dashed ? `${1.6 * width + 1} ${1.6 * width + 1}` : undefined}
          strokeLinejoin="round"
        />
      )}
      {draw === 'arrow' && <path d={arrowheads(points, 12 * size)} fill={colour} />}
      <g
        fill={isOpen ? 'none' : colour}
        stroke={isOpen ? colour : SURFACES[theme].paper}
        strokeWidth={isOpen ? 1.1 : fine ? 0 : 0.8}
      >
        {points.map(
          (at, k) =>
            at &&
            hasMarker(k) && (
              <path
                key={k}
                className="point"
                d={SHAPE_PATHS[shape]}
                transform={`translate(${at})scale(${(size * (sizes?.[k] ?? 1)).toFixed(2)})`}
              />
            ),
        )}
      </g>
    </g>
  );
}
