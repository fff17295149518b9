// A figure's series and fields as Plotly's traces. Plotly writes into what it is given, so it gets copies.
import type { Data } from 'plotly.js';
import type { Theme } from '../state/theme.ts';
import { extent, hasPoints, isDrawable, type Field, type Figure, type PlotSeries } from './figure.ts';
import { faded, styleOf, SURFACES, tint } from './palette.ts';

export interface Look {
  readonly theme: Theme;
  /** In pixels. Lines, markers and margins grow with it. */
  readonly fontSize: number;
}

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
const SLACK_BANDS = 7;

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

/** Plotly's eight text positions around a point. */
function sideOf([across, up]: readonly [number, number]): string {
  const slight = 0.3 * Math.hypot(across, up);
  const upright = up > slight ? 'top' : up < -slight ? 'bottom' : 'middle';
  return `${upright} ${across > slight ? 'right' : across < -slight ? 'left' : 'center'}`;
}

const labelTrace = ({ x, y, labels = [] }: PlotSeries, { theme, fontSize }: Look): Data =>
  ({
    type: 'scatter',
    x: copy(x),
    y: copy(y),
    // A marker that does not show keeps each text off its line.
    mode: 'text+markers',
    marker: { size: 0.4 * fontSize, opacity: 0 },
    text: labels.map(({ text }) => escapeLabel(text)),
    textposition: labels.map(({ outwards }) => sideOf(outwards)),
    textfont: { size: 0.92 * fontSize, shadow: `0 0 2px ${SURFACES[theme].paper}, 0 0 4px ${SURFACES[theme].paper}` },
    showlegend: false,
    hoverinfo: 'skip',
  }) as unknown as Data;

/** Bands of slack, darker towards zero, and one colour for every violation. */
function signedBands(field: Field, theme: Theme): object {
  const [least, greatest] = extent(field.z);
  const reach = Math.max(-least, greatest, Number.MIN_VALUE);
  const { paper } = SURFACES[theme];
  const [slack, violation] = (['curve', 'violation'] as const).map((role) => styleOf(role, theme).colour);
  return {
    zmin: -reach,
    zmax: reach,
    contours: { start: -reach, end: reach, size: reach / SLACK_BANDS, showlines: false },
    colorscale: [
      [0, tint(paper, slack, 0.02)],
      [0.5, tint(paper, slack, 0.42)],
      [0.5, tint(paper, violation, 0.6)],
      [1, tint(paper, violation, 1)],
    ],
  };
}

function fieldTrace(field: Field, { theme }: Look): Data {
  return {
    type: 'contour',
    name: escapeLabel(field.name),
    x: copy(field.x),
    y: copy(field.y),
    z: field.z.map(copy),
    showscale: false,
    showlegend: false,
    hoverinfo: 'skip',
    ...signedBands(field, theme),
  };
}

/** An empty trace costs Plotly nearly as much as a full one. */
export const drawnSeries = ({ series }: Figure): PlotSeries[] => series.filter(hasPoints);

/** The fields come first, so that the series lie over them. */
export const tracesOf = (figure: Figure, look: Look): Data[] => [
  ...(figure.fields ?? []).map((field) => fieldTrace(field, look)),
  ...drawnSeries(figure).map((one) => (one.labels ? labelTrace : seriesTrace)(one, look)),
];
