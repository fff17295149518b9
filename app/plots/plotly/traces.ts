// A figure's series as Plotly's traces. Plotly writes into what it is given, so it gets copies.
import type { Data } from 'plotly.js';
import { hasPoints, isDrawable, type Figure, type PlotSeries, type Look } from '../figure.ts';
import { faded, styleOf, SURFACES } from '../palette.ts';

/** Plotly reads markup in labels, and `%{...}` in templates. */
export const escapeLabel = (text: string): string => text.replace(/[&<>%$]/g, (sign) => `&#${sign.charCodeAt(0)};`);

const copy = (values: ArrayLike<number | null>): (number | null)[] =>
  Array.from(values, (value) => (isDrawable(value) ? value : null));

const MODES = {
  line: 'lines',
  markers: 'markers',
  both: 'lines+markers',
  steps: 'lines',
  area: 'lines',
  arrow: 'lines+markers',
} as const;
/** The first point has none before it to point away from, and so gets no head. */
const ARROWHEAD = { symbol: 'arrow', angleref: 'previous' } as const;
/** A line with more points than this is drawn without their markers. */
const MAX_MARKERS = 60;

/** For each point, whether it has no neighbour to make a line with. */
const lonePoints = ({ y }: PlotSeries): boolean[] =>
  Array.from(y, (value, k) => isDrawable(value) && !isDrawable(y[k - 1] ?? null) && !isDrawable(y[k + 1] ?? null));

function seriesTrace(series: PlotSeries, { theme, fontSize }: Look): Data {
  const { draw = 'line', fine, dashed } = series;
  const { colour, shape } = styleOf(series.role, theme);
  const unit = fontSize / 13;
  const open = shape === 'circle-open';
  const size =
    (open || draw === 'arrow' ? 15 : shape === 'circle' || shape === 'square' ? 8.5 : 10.5) * (fine ? 0.62 : 1) * unit;
  const lone = draw === 'both' && series.x.length > MAX_MARKERS ? lonePoints(series) : null;
  const isBare = lone !== null && !lone.includes(true);
  return {
    type: 'scatter',
    name: escapeLabel(series.name),
    x: copy(series.x),
    y: copy(series.y),
    mode: isBare ? 'lines' : MODES[draw],
    line: {
      color: colour,
      width: (fine || draw === 'area' ? 1.1 : 2.3) * unit,
      dash: dashed ? 'dot' : 'solid',
      shape: draw === 'steps' ? 'hv' : 'linear',
    },
    marker: {
      color: colour,
      ...(draw === 'arrow' ? ARROWHEAD : { symbol: shape }),
      size: lone && !isBare ? lone.map((isLone) => (isLone ? size : 0)) : size,
      opacity: 1,
      line: { color: SURFACES[theme].paper, width: open ? 1.8 : fine ? 0 : 1 },
    },
    ...(draw === 'area' && { fill: 'toself', fillcolor: faded(colour, 0.13), hoveron: 'points' }),
    opacity: series.faint ? 0.3 : 1,
    showlegend: !series.unlisted,
    hovertemplate: `${escapeLabel(series.name)}<br>%{x:.6~g}, %{y:.8~g}<extra></extra>`,
  };
}

/** An empty trace costs Plotly nearly as much as a full one. */
export const drawnSeries = ({ series }: Figure): PlotSeries[] => series.filter(hasPoints);

export const tracesOf = (figure: Figure, look: Look): Data[] =>
  drawnSeries(figure).map((one) => seriesTrace(one, look));
