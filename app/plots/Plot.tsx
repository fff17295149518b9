import { Table2 } from 'lucide-react';
import { useEffect, useRef, type ReactElement, type ReactNode } from 'react';
import { openDialog } from '../state/dialog.ts';
import { IconButton } from '../ui/IconButton.tsx';
import { formatNumber } from '../ui/format.ts';
import { extent, hasPoints, type Field, type Figure, type PlotSeries } from './figure.ts';
import { Overlay } from './Overlay.tsx';
import { shownFigures } from './shown-figures.ts';
import { Swatch } from './Swatch.tsx';
import { useDrawing, type Drawing } from './use-drawing.ts';
import './plots.css';

type LegendEntry = Pick<PlotSeries, 'name' | 'role' | 'draw' | 'dashed'>;

function fieldEntries({ z, unlisted }: Field): LegendEntry[] {
  if (unlisted) return [];
  const [least, greatest] = extent(z);
  const slack: LegendEntry = { name: `slack to ${formatNumber(-least, 2)}`, draw: 'area' };
  const violated: LegendEntry = { name: 'violated', role: 'violation', draw: 'area' };
  return [...(least < 0 ? [slack] : []), ...(greatest > 0 ? [violated] : [])];
}

function legendOf({ series, fields = [] }: Figure): LegendEntry[] {
  const listed = series.filter((one) => !one.unlisted && hasPoints(one));
  return [...new Map([...fields.flatMap(fieldEntries), ...listed].map((entry) => [entry.name, entry])).values()];
}

interface PlotProps extends Figure {
  /** Controls that lie on the plot itself. */
  readonly over?: (drawing: Drawing) => ReactNode;
  /** Small controls, shown in front of the legend. */
  readonly children?: ReactNode;
}

/** Every plot on the page. It fills its flex parent, and draws again only when the figure's values change. */
export function Plot({ over, children, ...figure }: PlotProps): ReactElement {
  const host = useRef<HTMLDivElement>(null);
  const drawing = useDrawing(host, figure);
  useEffect(() => {
    shownFigures.add(figure);
    return () => void shownFigures.delete(figure);
  });
  return (
    <figure className="plot" aria-label={figure.title} aria-busy={!drawing}>
      <div className="plot-head">
        {children}
        <ul className="legend">
          {legendOf(figure).map(({ name, role, draw, dashed }) => (
            <li key={name}>
              <Swatch role={role} draw={draw} dashed={dashed} />
              {name}
            </li>
          ))}
        </ul>
        <IconButton
          icon={Table2}
          label={`Data and export: ${figure.title}`}
          onClick={() => openDialog({ name: 'plot', figure })}
        />
      </div>
      <div className="plot-body" ref={host}>
        <div className="plot-canvas" aria-hidden />
        {drawing && <Overlay drawing={drawing} />}
        {drawing && over?.(drawing)}
      </div>
    </figure>
  );
}
