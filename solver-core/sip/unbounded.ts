// An unbounded relaxation says little about the SIP: either its ray holds at every index, or some index cuts it off.
import { recession } from '../convexity/recession.ts';
import { maxAbs } from '../linalg/vector.ts';
import { evaluate } from '../model/calculus/evaluate.ts';
import type { IndexPoint, Problem } from '../model/problem.ts';
import { IndexSearch } from '../search/index-search.ts';
import { findRay, unboundedOutcome } from '../finite/unbounded/unbounded.ts';
import { type Outcome, inconclusive } from '../protocol/method.ts';
import { searchPath } from './path-search.ts';
import { newPoints } from './indices.ts';
import type { Relaxed, RelaxationSolver } from './relaxation-solver.ts';
import { feasiblePoint } from './feasible-point.ts';

/** How far along a ray violated indices are sought, where the rates of growth are unknown. */
const FAR = 1e6;
const MAX_BOXES = 5000;

/** The indices that x violates, by sampling first and by the proof's search if that finds none. */
function violatedIndices(search: IndexSearch, x: Float64Array, outOfTime: () => boolean): IndexPoint[] {
  const sampled = search.peaks(x, Infinity, 0).filter((peak) => peak.violation > 0);
  if (sampled.length > 0) return sampled;
  const { violation, worst } = search.prove(x, { target: 0, outOfTime, maxBoxes: MAX_BOXES });
  return violation > 0 ? [worst] : [];
}

/** The problem whose semi-infinite constraints are their rates of growth along the ray; null if these are unknown. */
function rateProblem(problem: Problem, ray: Float64Array): Problem | null {
  const semiInfinite = problem.semiInfinite.flatMap((constraint) => {
    const body = recession(constraint.body, ray, constraint.axes);
    return body ? [{ ...constraint, body }] : [];
  });
  return semiInfinite.length < problem.semiInfinite.length ? null : { ...problem, semiInfinite };
}

/** The runs whose problem has been searched for a path. A second search would be the same. */
const searched = new WeakSet<RelaxationSolver>();

/** The verdict if the relaxation's ray is one of the SIP's. Otherwise the new indices that cut it off, if any are found. */
export function followRay(solver: RelaxationSolver, relaxed: Relaxed): Outcome | IndexPoint[] {
  const { problem } = solver;
  const { outOfTime } = solver.settings;
  const points = relaxed.indices.map(({ point }) => point);
  const direction = relaxed.ray ?? relaxed.x;
  const length = maxAbs(direction) || 1;
  const ray = direction.map((entry) => entry / length);
  // Most rays hold from any point or from none, which spares a bounded problem the search for a feasible one.
  const start = findRay(problem, new Float64Array(ray.length), ray, outOfTime) && feasiblePoint(solver, points);
  if (start && 'status' in start) return start;
  const path = start && Number.isFinite(evaluate(problem.objective, start)) && findRay(problem, start, ray, outOfTime);
  if (path) return unboundedOutcome(problem, start, path);

  const rates = rateProblem(problem, ray);
  // A constraint with no rate along the ray curves away from it, and no finite set of cuts would end the search.
  if (!rates && !searched.has(solver)) {
    searched.add(solver);
    const outcome = searchPath(problem, solver.settings);
    if (outcome) return outcome;
  }
  const far = ray.map((entry) => entry * Math.max(FAR, relaxed.ray ? 0 : length));
  const cuts = violatedIndices(rates ? new IndexSearch(rates) : solver.search, rates ? ray : far, outOfTime);
  return newPoints(points, cuts);
}

export const seemsUnbounded = (): Outcome =>
  inconclusive(
    'The problem seems to be unbounded: every relaxation tried is, but no ray could be proved to hold at every index.',
  );
