import type { ReactElement } from 'react';
import type { DrawnCut } from '../../../workers/service/queries/geometry/picture.ts';
import type { Drawing } from '../../plots/figure.ts';
import { toPixel } from '../../plots/scale.ts';
import { sameIndex, usePointed } from '../../state/pointer.ts';

/** The whole line of the index that is pointed at, here or in another panel. */
export function PointedCut({ cuts, drawing: { x, y } }: { cuts: readonly DrawnCut[]; drawing: Drawing }): ReactElement {
  const pointed = usePointed(({ subject }) => subject?.index);
  const cut = pointed && cuts.find(({ index }) => sameIndex(index, pointed));
  const area = { x: x.pixels[0], y: y.pixels[1], width: x.pixels[1] - x.pixels[0], height: y.pixels[0] - y.pixels[1] };
  return (
    <svg className="plot-overlay" aria-hidden>
      <svg {...area} viewBox={Object.values(area).join(' ')}>
        {cut?.lines.map((line, k) => (
          <polyline
            key={k}
            className="pointed-cut"
            points={line.map(([across, up]) => `${toPixel(across, x)},${toPixel(up, y)}`).join(' ')}
          />
        ))}
      </svg>
    </svg>
  );
}
