// Turns a solver's diverging direction into a path that the verifier accepts as proof of unboundedness.
import type { Problem } from '../../model/problem.ts';
import type { Path, Ray } from '../../verify/unbounded/path.ts';
import { provesUnbounded } from '../../verify/unbounded/unbounded.ts';
import type { Outcome } from '../../protocol/method.ts';
import { raysNear } from './rays.ts';

export function firstProved<T extends Path>(
  problem: Problem,
  x: Float64Array,
  paths: Iterable<T>,
  outOfTime: () => boolean,
): T | null {
  for (const path of paths) if (!outOfTime() && provesUnbounded(problem, x, path, outOfTime)) return path;
  return null;
}

/** A ray from x, near this direction, along which the problem improves without end. */
export const findRay = (
  problem: Problem,
  x: Float64Array,
  direction: Float64Array,
  outOfTime: () => boolean,
): Ray | null => firstProved(problem, x, raysNear(problem, direction), outOfTime);

export function unboundedOutcome({ sense, semiInfinite }: Problem, x: Float64Array, path: Path): Outcome {
  const way = path.kind === 'ray' ? 'a ray from this feasible point' : 'a feasible curve';
  const proved = semiInfinite.length > 0 ? ', proved to hold at every index' : '';
  const message = `The objective ${sense > 0 ? 'falls' : 'rises'} without end along ${way}${proved}.`;
  return { status: 'unbounded', message, x, path, active: [] };
}
