// The parts of Step 1 in Okuno et al.: find a violated index, solve SOCP(epsilon, T'), and drop inactive indices.
import { dot } from '../../linalg/vector.ts';
import { evaluate } from '../../model/calculus/evaluate.ts';
import type { IndexPoint } from '../../model/problem.ts';
import { instanceAt } from '../../verify/duality/relaxation.ts';
import type { FiniteSettings } from '../../finite/solution.ts';
import type { Relaxed, RelaxationSolver } from '../../sip/relaxation-solver.ts';
import type { Peak } from '../../search/index-search.ts';
import { gridIndices } from '../../sip/indices.ts';
import { EXCHANGE_TOLERANCES } from './tolerances.ts';

/** The paper's 21 points, for one to four axes. */
const TRIAL_GRID = [21, 21, 7, 5];

/**
 * Step 1(a). A constraint's body is minus the smallest spectral value of its cone, so an index lies outside
 * -gamma e + K exactly when the body exceeds gamma. The search returns the worst index that it saw, violated or not.
 * Each constraint's gamma is at least its noise, or a grid point's rounding would hide every true violation.
 */
export function indexFinder({
  problem,
  search,
  settings,
}: RelaxationSolver): (x: Float64Array, gammas: readonly number[]) => Peak {
  const trials: IndexPoint[] =
    settings.options.search === 'grid-first' ? gridIndices(problem, (dimension) => TRIAL_GRID[dimension - 1]) : [];
  return (x, gammas) => {
    const slices = trials.length > 0 ? problem.semiInfinite.map((_, constraint) => search.slice(constraint, x)) : [];
    let worst: Peak | undefined;
    for (const point of trials) {
      const violation = slices[point.constraint](point.at);
      if (violation > Math.max(gammas[point.constraint], worst?.violation ?? 0)) worst = { ...point, violation };
    }
    if (worst) return worst;
    // Each constraint has its own level of noise, so the highest peak need not be the one that counts.
    const peaks = search.peaks(x, Infinity, Infinity);
    return peaks.find(({ constraint, violation }) => violation > gammas[constraint]) ?? peaks[0];
  };
}

export interface Subproblem extends Relaxed {
  readonly points: readonly IndexPoint[];
  /** V(T'), with the regularization. It is no bound on the SIP unless epsilon is zero. */
  readonly regularizedValue: number;
}

/** Step 1(b). `previous` is the warm start, for a subsolver that can use one. */
export function solveSubproblem(
  solver: RelaxationSolver,
  points: readonly IndexPoint[],
  epsilon: number,
  previous?: Subproblem,
): Subproblem {
  const { problem, settings } = solver;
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
  const relaxed = solver.relax(points, { regularization: epsilon, subsolver, ...warmStart });
  return { ...relaxed, points, regularizedValue: relaxed.value + (epsilon * dot(relaxed.x, relaxed.x)) / 2 };
}

/** Step 1(c). A small multiplier is taken for zero only where the constraint has more slack than that. */
export function withNonzeroMultipliers(solver: RelaxationSolver, { indices, x }: Subproblem): IndexPoint[] {
  const scales = solver.scales(x);
  const weights = indices.map(({ point, multiplier }) => multiplier[0] * scales[point.constraint]);
  const largest = weights.reduce((most, weight) => Math.max(most, weight), 0);
  return indices
    .map(({ point }) => point)
    .filter((point, k) => {
      const slack = -evaluate(instanceAt(solver.problem, point), x) / scales[point.constraint];
      return weights[k] > Math.min(slack, EXCHANGE_TOLERANCES.zeroMultiplier * Math.max(largest, slack));
    });
}
