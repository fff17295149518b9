// Keeps one Plotly graph in step with a figure, and tells where its data lies on the screen.
import { dequal } from 'dequal';
import type { PlotlyHTMLElement, PlotMouseEvent } from 'plotly.js';
import { useEffect, useRef, useState, type ReactElement } from 'react';
import { goToIteration } from '../../state/actions.ts';
import { pointAt, type Subject } from '../../state/pointer.ts';
import { notify } from '../../state/store.ts';
import { withPlotly } from './engine.ts';
import type { Figure, CanvasProps, Drawing, Frame } from '../figure.ts';
import { layoutOf, marginOf } from './layout.ts';
import type { Plotly } from './plotly.ts';
import { drawnSeries, tracesOf } from './traces.ts';

interface Order {
  readonly figure: Figure;
  readonly frame: Frame;
}

const CONFIG = {
  displayModeBar: false,
  showTips: false,
  showAxisRangeEntryBoxes: false,
  doubleClick: 'reset+autosize',
} as const;

function drawingOf({ layout }: PlotlyHTMLElement, { figure, frame }: Order): Drawing {
  const { l, r, t, b } = marginOf(figure, frame);
  const ends = (range: unknown[] = []): [number, number] => [Number(range[0]), Number(range[1])];
  return {
    figure,
    x: { pixels: [l, frame.width - r], values: ends(layout.xaxis.range), log: figure.x.log ?? false },
    y: { pixels: [frame.height - b, t], values: ends(layout.yaxis.range), log: figure.y.log ?? false },
  };
}

function subjectOf(figure: Figure, { points: [point] }: PlotMouseEvent): Subject | null {
  const subject = drawnSeries(figure)[point.curveNumber]?.subjects?.[point.pointIndex];
  return subject ?? { iteration: Number(point.x) };
}

/** Subjects are not drawn, and often change before the points do, so they cause no redraw. */
const visiblePart = ({ figure, frame }: Order): unknown => [
  { ...figure, series: drawnSeries(figure).map((series) => ({ ...series, subjects: undefined })) },
  frame,
];

class Canvas {
  private wanted: Order | null = null;
  private drawn: Order | null = null;
  private graph: PlotlyHTMLElement | null = null;
  private readonly element: HTMLElement;
  private readonly onDrawn: (drawing: Drawing) => void;

  constructor(element: HTMLElement, onDrawn: (drawing: Drawing) => void) {
    this.element = element;
    this.onDrawn = onDrawn;
  }

  show(order: Order): void {
    if (dequal(order, this.wanted)) return;
    this.wanted = order;
    // A first drawing takes twice as long as a later one, so the axes have a task of their own.
    for (const step of this.graph ? [this.draw] : [this.create, this.draw]) {
      withPlotly((plotly) => (this.wanted === order ? step.call(this, plotly, order) : undefined)).catch(
        (failure: Error) => notify({ text: `A plot could not be drawn. ${failure.message}` }),
      );
    }
  }

  dispose(): void {
    this.wanted = null;
    withPlotly((plotly) => plotly.purge(this.element)).catch(() => {});
  }

  private async create(plotly: Plotly, { figure, frame }: Order): Promise<void> {
    if (this.graph) return;
    this.graph = await plotly.newPlot(this.element, [], layoutOf(figure, frame), CONFIG);
    this.listen(this.graph);
  }

  private async draw(plotly: Plotly, order: Order): Promise<void> {
    if (!this.graph) return;
    if (!this.drawn || !dequal(visiblePart(order), visiblePart(this.drawn))) {
      // Given its configuration again, Plotly would measure the page again.
      await plotly.react(this.element, tracesOf(order.figure, order.frame), layoutOf(order.figure, order.frame));
    }
    this.drawn = order;
    this.onDrawn(drawingOf(this.graph, order));
  }

  private listen(graph: PlotlyHTMLElement): void {
    const subject = (event: PlotMouseEvent): Subject | null => this.drawn && subjectOf(this.drawn.figure, event);
    graph.on('plotly_hover', (event) => pointAt(subject(event)));
    graph.on('plotly_unhover', () => pointAt(null));
    graph.on('plotly_click', (event) => {
      const iteration = subject(event)?.iteration;
      if (iteration !== undefined) goToIteration(iteration);
    });
    graph.on('plotly_relayout', () => this.drawn && this.onDrawn(drawingOf(graph, this.drawn)));
  }
}

/** A plot against iteration. */
export function Convergence({ figure, frame, over }: CanvasProps): ReactElement {
  const element = useRef<HTMLDivElement>(null);
  const canvas = useRef<Canvas>(null);
  const [drawing, setDrawing] = useState<Drawing | null>(null);
  useEffect(() => {
    const own = (canvas.current = new Canvas(element.current!, setDrawing));
    return () => own.dispose();
  }, []);
  useEffect(() => canvas.current?.show({ figure, frame }));
  return (
    <>
      <div className="plot-canvas" ref={element} aria-hidden aria-busy={!drawing} />
      {drawing && over(drawing)}
    </>
  );
}
