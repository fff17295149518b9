import type { ReactElement } from 'react';
import type { GenerationDetail } from '../../../solver-core/methods/constraint-generation/steps.ts';
import { cornersOf, enlarged, pointOf, rectAround, rectOver, sizeOf } from '../../../workers/polygon.ts';
import type { PanelProps } from '../../panels/panel.ts';
import { outlines, strokes, type PlotSeries } from '../../plots/figure.ts';
import { Plot } from '../../plots/Plot.tsx';
import { usePanelInput } from '../../state/actions.ts';
import { useQuery } from '../../state/use-query.ts';
import { chord, clipped, dikinEllipse, polygonOf, rounded } from './shapes.ts';

/** Shapes are drawn this many times wider than the frame, which equal scales may stretch. */
const OVERDRAWN = 12;
const REGION_ALONE = { variables: [0, 1], path: [], last: null, incumbent: null, marks: [], zoom: 1 } as const;

/** The relaxation in two variables, the central path, and the new cuts against the Dikin ellipse that they were made at. */
export default function Polygon({ run, iterations, cursor }: PanelProps<GenerationDetail>): ReactElement {
  const [zoom = 'polygon', setZoom] = usePanelInput('polygon');
  // The view applies only to runs with a plane in every iteration.
  const own = iterations[cursor].detail.plane!;
  const start = iterations[0].detail.plane!.from;
  const isClose = zoom === 'ellipse';
  const centres = iterations.slice(isClose ? cursor : 0, cursor + 1);
  const picture = {
    plane: own,
    path: [isClose ? own.from : start, ...centres.map(({ x }) => x)].map((y) => pointOf((j) => y[j])),
  };
  const { plane, path } = isClose ? rounded(picture) : picture;
  const centre = path[path.length - 1];
  const ellipse = dikinEllipse(plane);
  const frame = enlarged(rectOver([...ellipse, ...(isClose ? [centre] : polygonOf(plane))]), isClose ? 1.6 : 1.15);
  // The plane is the model's own only if that has two variables, and the close view distorts it.
  const isPlain = !isClose && run.facts.variableCount === 2 && run.facts.small;
  const region = useQuery('geometry', isPlain ? [{ ...REGION_ALONE, home: frame }] : null);
  const width = OVERDRAWN * Math.max(...sizeOf(frame));
  const sheet = cornersOf(rectAround(centre, [width, width]));
  const before = clipped(sheet, plane.sides);
  const cuts = (isVeryDeep: boolean): Pick<PlotSeries, 'x' | 'y'> =>
    strokes(plane.cuts.filter((cut) => cut.isVeryDeep === isVeryDeep).map((cut) => chord(sheet, cut)));
  const [first, second = 'max over the index'] = isClose ? ['radii of the ellipse', 'radii'] : run.facts.variableNames;
  return (
    <Plot
      title="The relaxation and its central path"
      x={{ label: first, range: [frame.lower[0], frame.upper[0]] }}
      y={{ label: second, range: [frame.lower[1], frame.upper[1]] }}
      equalScales
      series={[
        { name: 'before the cuts', role: 'muted', fine: true, unlisted: true, ...outlines([before]) },
        { name: 'relaxation', role: 'muted', draw: 'area', unlisted: true, ...outlines([clipped(before, plane.cuts)]) },
        { name: 'feasible', draw: 'area', unlisted: true, ...outlines(region?.feasible ?? []) },
        { name: 'Dikin', role: 'kept', fine: true, ...outlines([ellipse]) },
        { name: 'moderate', role: 'added', ...cuts(false) },
        { name: 'very deep', role: 'violation', dashed: true, ...cuts(true) },
        {
          name: 'centres',
          role: 'iterate',
          draw: 'both',
          fine: true,
          ...strokes([path]),
          subjects: [{}, ...centres.map(({ number }) => ({ iteration: number }))],
        },
        { name: 'new centre', role: 'iterate', draw: 'markers', unlisted: true, ...strokes([[centre]]) },
      ]}
    >
      <select className="compact" aria-label="Zoom" value={zoom} onChange={({ target }) => setZoom(target.value)}>
        <option value="polygon">whole</option>
        <option value="ellipse">close</option>
      </select>
    </Plot>
  );
}
