import type { ExchangeDetail } from '../../../solver-core/methods/exchange/steps.ts';
import type { ShownIteration } from '../../../workers/shown.ts';
import { type PlotSeries, strokes } from '../../plots/figure.ts';

type Iteration = ShownIteration<ExchangeDetail>;

const CROWD = 30;

/** One value for each iteration, marked by the loop that it belongs to. An inner one is linked to the index it added. */
export function loopMarks(iterations: readonly Iteration[], value: (iteration: Iteration) => number): PlotSeries[] {
  return [false, true].map((isInner) => {
    const own = iterations.filter(({ detail }) => detail.inner > 0 === isInner);
    return {
      name: isInner ? 'inner: adds an index' : 'outer',
      role: isInner ? 'added' : 'kept',
      draw: 'markers',
      fine: iterations.length > CROWD,
      ...strokes([own.map((iteration) => [iteration.number, value(iteration)])]),
      subjects: own.map(({ number, added }) => ({ iteration: number, index: added.at(0) })),
    };
  });
}
