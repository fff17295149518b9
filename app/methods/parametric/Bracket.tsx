import type { ReactElement } from 'react';
import type { ParametricDetail } from '../../../solver-core/methods/parametric/steps.ts';
import type { PanelProps } from '../../panels/panel.ts';
import { extent } from '../../plots/figure.ts';
import { Plot } from '../../plots/Plot.tsx';
import { tracedPath } from './traced.ts';

const SAMPLES = 150;

/** g(S), the values of S that were tried, and the bracket around the root. */
export default function Bracket({ iterations, cursor }: PanelProps<ParametricDetail>): ReactElement {
  const path = tracedPath(iterations);
  const end = path[path.length - 1].to;
  const curve = path.flatMap(({ from, to, alphaSquared, betaSquared }) => {
    const count = Math.ceil((SAMPLES * (to - from)) / end);
    return Array.from({ length: count + 1 }, (_, k) => {
      const S = from + (k * (to - from)) / count;
      return { S, g: S - Math.sqrt(alphaSquared + S * S * betaSquared) };
    });
  });
  const values = curve.map(({ g }) => g);
  const [bottom, top] = extent([values, [0]]);
  const trials = iterations.slice(0, cursor + 1);
  const { line, detail } = iterations[cursor];
  const { S, g, low, high } = detail;
  return (
    <Plot
      title="g(S) and the bracket around its root"
      x={{ label: 'S' }}
      y={{ label: 'g(S) = S − ‖x(S)‖' }}
      series={[
        {
          name: 'bracket',
          role: 'added',
          draw: 'area',
          x: [low, high ?? end, high ?? end, low, low],
          y: [bottom, bottom, top, top, bottom],
        },
        { name: 'g(S)', x: curve.map((point) => point.S), y: values },
        {
          name: 'tried',
          role: 'kept',
          draw: 'markers',
          x: trials.map(({ detail }) => detail.S),
          y: trials.map(({ detail }) => detail.g),
          subjects: trials.map(({ number }) => ({ iteration: number })),
        },
        { name: line === 'closed-form' ? 'S*' : 'this step', role: 'active', draw: 'markers', x: [S], y: [g] },
      ]}
      rules={[{ y: 0 }]}
    />
  );
}
