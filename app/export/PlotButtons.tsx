import type { ReactElement } from 'react';
import { toCsv } from '../../solver-core/run/trace.ts';
import { type Figure, tableOf } from '../plots/figure.ts';
import { download, fileName } from './download.ts';
import { pngOf, svgOf } from './image.tsx';

const MAKERS = { svg: svgOf, png: pngOf, csv: (figure: Figure) => toCsv(tableOf(figure)) };

export const PlotButtons = ({ figure }: { figure: Figure }): ReactElement[] =>
  (['svg', 'png', 'csv'] as const).map((format) => (
    <button
      key={format}
      className="outlined"
      aria-label={`${figure.title} as ${format.toUpperCase()}`}
      onClick={() => void download(`${fileName(figure.title)}.${format}`, MAKERS[format](figure))}
    >
      {format.toUpperCase()}
    </button>
  ));
