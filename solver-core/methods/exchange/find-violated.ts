import type { IndexPoint } from '../../model/problem.ts';
import type { Peak } from '../../search/index-search.ts';
import { gridIndices } from '../../sip/indices.ts';
import type { Workspace } from '../../sip/workspace.ts';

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
}: Workspace): (x: Float64Array, gammas: readonly number[]) => Peak {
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
