// What changes with every move of the pointer or the cursor lies over the plot, so that Plotly need not draw again.
import type { ReactElement } from 'react';
import { matches, usePointed, type Subject } from '../state/pointer.ts';
import { cursorOf, useWorkbench } from '../state/store.ts';
import { isDrawable, type Drawing } from './figure.ts';
import { isInside, toPixel } from './scale.ts';

const MAX_RINGS = 60;

function ringsAround(pointed: Subject, { figure, x, y }: Drawing): { cx: number; cy: number }[] {
  const rings = figure.series.flatMap((series) =>
    (series.subjects ?? []).flatMap((subject, k) => {
      const [across, up] = [series.x[k], series.y[k]];
      if (!isDrawable(across) || !isDrawable(up) || !matches(pointed, subject)) return [];
      return [{ cx: toPixel(across, x), cy: toPixel(up, y) }];
    }),
  );
  return rings.filter(({ cx, cy }) => isInside(cx, x) && isInside(cy, y)).slice(0, MAX_RINGS);
}

function IterationLine({
  at,
  kind,
  drawing: { figure, x, y },
}: {
  at?: number;
  kind: string;
  drawing: Drawing;
}): ReactElement | null {
  const pixel = toPixel(at ?? NaN, x);
  if (!figure.x.iterations || !isInside(pixel, x)) return null;
  return <line className={kind} x1={pixel} x2={pixel} y1={y.pixels[0]} y2={y.pixels[1]} />;
}

export function Overlay({ drawing }: { drawing: Drawing }): ReactElement {
  const pointed = usePointed(({ subject }) => subject);
  const cursor = useWorkbench((state) => state.run?.iterations[cursorOf(state)]?.number);
  return (
    <svg className="plot-overlay" aria-hidden>
      <IterationLine kind="cursor-line" at={cursor} drawing={drawing} />
      <IterationLine kind="pointed-line" at={pointed?.iteration} drawing={drawing} />
      {pointed &&
        ringsAround(pointed, drawing).map((ring, k) => <circle key={k} className="pointed-ring" r="0.7em" {...ring} />)}
    </svg>
  );
}
