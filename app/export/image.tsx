// A figure as an image for paper and slides, whatever the screen's size and theme.
import type { ReactElement } from 'react';
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import { extent, type Figure, type Frame, legendOf } from '../plots/figure.ts';
import { SURFACES } from '../plots/palette.ts';
import { bandsOf } from '../plots/picture/Bands.tsx';
import { framed, withRanges } from '../plots/picture/frame.ts';
import { Picture } from '../plots/picture/Picture.tsx';
import { SwatchShape } from '../plots/Swatch.tsx';
import { formatNumber } from '../ui/format.ts';

const FRAME: Frame = { width: 900, height: 560, fontSize: 17, theme: 'light' };
const PNG_SCALE = 2;
/** In ems. */
const [CHARACTER_WIDTH, LINE_HEIGHT, MAX_LEGEND_LINES] = [0.56, 1.5, 4];

function Exported({ figure }: { figure: Figure }): ReactElement {
  const { width, height, fontSize, theme } = FRAME;
  const bars = (figure.fields ?? [])
    .filter(({ unlisted }) => !unlisted)
    .map((field) => {
      const bands = bandsOf(field, theme);
      const [least, greatest] = extent(field.z).map((end) => formatNumber(end, 2));
      const swatch = bands.map(({ colour }, k) => (
        <rect key={k} x={-7 + (14 * k) / bands.length} y={-6} width={14 / bands.length} height={12} fill={colour} />
      ));
      return { name: `violation, from ${least} to ${greatest}`, swatch };
    });
  const entries = [
    ...bars,
    ...legendOf(figure).map((entry) => ({ name: entry.name, swatch: <SwatchShape {...entry} theme={theme} /> })),
  ];
  const placed: ReactElement[] = [];
  let [x, line] = [1, 1];
  for (const { name, swatch } of entries) {
    const length = 2.2 + CHARACTER_WIDTH * name.length;
    if (x > 1 && (x + length) * fontSize > width) [x, line] = [1, line + 1];
    if (line > MAX_LEGEND_LINES) break;
    placed.push(
      <g key={name} transform={`translate(${x * fontSize},${(line - 0.3) * LINE_HEIGHT * fontSize})`}>
        <g transform={`scale(${fontSize / 14})`}>{swatch}</g>
        <text x="0.8em" dy="0.35em" fill={SURFACES[theme].text}>
          {name}
        </text>
      </g>,
    );
    x += length;
  }
  const frame = { ...FRAME, top: (Math.min(line, MAX_LEGEND_LINES) + 0.2) * LINE_HEIGHT * fontSize };
  return (
    <Picture drawing={framed(withRanges(figure), frame)} frame={frame}>
      <rect width={width} height={height} fill={SURFACES[theme].paper} />
      {placed}
    </Picture>
  );
}

export function svgOf(figure: Figure): string {
  const holder = document.createElement('div');
  const root = createRoot(holder);
  flushSync(() => root.render(<Exported figure={figure} />));
  const text = new XMLSerializer().serializeToString(holder.firstElementChild!);
  root.unmount();
  return text;
}

export async function pngOf(figure: Figure): Promise<Blob> {
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(svgOf(figure))}`;
  await image.decode();
  const canvas = Object.assign(document.createElement('canvas'), {
    width: PNG_SCALE * FRAME.width,
    height: PNG_SCALE * FRAME.height,
  });
  canvas.getContext('2d')!.drawImage(image, 0, 0, canvas.width, canvas.height);
  return new Promise((resolve, reject) =>
    canvas.toBlob((blob) => (blob ? resolve(blob) : reject(new Error('The image could not be made.')))),
  );
}
