// The records that the exchange methods yield.
import { describePoint, describePoints } from '../../model/messages/describe.ts';
import type { IndexPoint } from '../../model/problem.ts';
import { counted, roughNumber } from '../../model/messages/wording.ts';
import type { Peak } from '../../search/index-search.ts';
import type { Step } from '../../protocol/method.ts';
import type { Bounds } from '../../sip/bounds.ts';
import type { Subproblem } from './subproblems.ts';

export interface ExchangeDetail {
  /** The paper's k and r. */
  readonly outer: number;
  readonly inner: number;
  readonly gamma: number;
  /** Zero in Algorithm 1. */
  readonly epsilon: number;
  /** V(T_r) of the chain (3.4), in the model's own sense. With regularization it is no bound. */
  readonly value: number;
  /** Iterations of the subsolver. */
  readonly work: number;
}

export type Place = Omit<ExchangeDetail, 'value' | 'work'>;

export interface Exchange {
  /** The index that came in, with its violation beforehand. There is none at the start of an outer iteration. */
  readonly entering?: Peak;
  /** The indices in force afterwards. */
  readonly indices: readonly IndexPoint[];
  /** The worst index seen at the new solution. */
  readonly worst: Peak;
}

export function exchangeStep(
  bounds: Bounds,
  place: Place,
  subproblem: Subproblem,
  { entering, indices, worst }: Exchange,
): Step<ExchangeDetail> {
  const { problem } = bounds.solver;
  const dropped = subproblem.points.filter((point) => !indices.includes(point));
  const added = entering ? subproblem.points.slice(-1) : [];
  const parameters = `γ = ${roughNumber(place.gamma)}${place.epsilon > 0 ? `, ε = ${roughNumber(place.epsilon)}` : ''}`;
  const summary = entering
    ? `Added ${describePoint(problem, entering)} (violation ${roughNumber(entering.violation)})` +
      (dropped.length > 0 ? `, dropped ${describePoints(problem, dropped, 2)}.` : '.')
    : `Outer iteration ${place.outer} starts from ${counted(indices.length, 'index', 'indices')}, with ${parameters}.`;
  return bounds.step({
    line: entering ? (dropped.length > 0 ? 'drop' : 'solve') : 'outer',
    summary,
    x: subproblem.x,
    violation: worst.violation,
    kept: indices.filter((point) => !added.includes(point)),
    added,
    dropped,
    detail: { ...place, value: problem.sense * subproblem.regularizedValue, work: subproblem.iterations },
  });
}
