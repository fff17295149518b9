// SOCP(epsilon, T') of Okuno et al., and what the methods read from its solution.
import { dot } from '../../linalg/vector.ts';
import { evaluate } from '../../model/calculus/evaluate.ts';
import type { IndexPoint } from '../../model/problem.ts';
import { instanceAt } from '../../verify/duality/relaxation.ts';
import type { FiniteSettings } from '../../finite/solution.ts';
import type { Relaxed, Workspace } from '../../sip/workspace.ts';

export interface Subproblem extends Relaxed {
  readonly points: readonly IndexPoint[];
  /** V(T'), with the regularization. It is no bound on the SIP unless epsilon is zero. */
  readonly regularizedValue: number;
}

/** An interior-point method leaves no multiplier exactly zero. This share of the largest counts as zero. */
const ZERO_MULTIPLIER = 1e-6;

/** Step 1(b). `previous` is the warm start, for a subsolver that can use one. */
export function solveSubproblem(
  workspace: Workspace,
  points: readonly IndexPoint[],
  epsilon: number,
  previous?: Subproblem,
): Subproblem {
  const { problem, settings } = workspace;
  const subsolver = settings.options.subsolver as FiniteSettings['subsolver'];
  const known = new Map(previous?.indices.map(({ point, multiplier }) => [point, multiplier]));
  const warmStart = previous &&
    subsolver === 'smoothing-newton' && {
      start: previous.x,
      startMultipliers: [
        ...previous.multipliers.constraints.slice(0, problem.constraints.length),
        ...points.map((point) => known.get(point)),
      ],
    };
  const relaxed = workspace.relax(points, { regularization: epsilon, subsolver, ...warmStart });
  return { ...relaxed, points, regularizedValue: relaxed.value + (epsilon * dot(relaxed.x, relaxed.x)) / 2 };
}

/** Step 1(c). A small multiplier is taken for zero only where the constraint has more slack than that. */
export function withNonzeroMultipliers(workspace: Workspace, { indices, x }: Subproblem): IndexPoint[] {
  const scales = workspace.scales(x);
  const weights = indices.map(({ point, multiplier }) => multiplier[0] * scales[point.constraint]);
  const heaviest = weights.reduce((most, weight) => Math.max(most, weight), 0);
  return indices
    .map(({ point }) => point)
    .filter((point, k) => {
      const slack = -evaluate(instanceAt(workspace.problem, point), x) / scales[point.constraint];
      return weights[k] > Math.min(slack, ZERO_MULTIPLIER * Math.max(heaviest, slack));
    });
}
