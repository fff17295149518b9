// Okuno, Hayashi and Fukushima: Algorithm 2, and Algorithm 1, which is the same with epsilon = 0.
import type { Problem } from '../../model/problem.ts';
import type { Outcome, Run, Settings } from '../../protocol/method.ts';
import { newPoints } from '../../sip/indices.ts';
import { infeasibleOutcome } from '../../sip/infeasible.ts';
import { followRay } from '../../sip/unbounded.ts';
import { Workspace } from '../../sip/workspace.ts';
import { indexFinder } from './find-violated.ts';
import { initialIndices, termOf } from './options.ts';
import { type ExchangeDetail, exchangeStep } from './steps.ts';
import { StoppingTest } from './stopping.ts';
import { solveSubproblem, type Subproblem, withNonzeroMultipliers } from './subproblems.ts';

/** When gamma and epsilon are both below this, no further outer iteration can change anything. */
const SMALLEST = 1e-24;
const MAX_INNER_ITERATIONS = 2000;
/** Violations below this share of the tolerance are the subsolver's own error, and no index can mend them. */
const NOISE = 1e-3;

/** The verdict when a subproblem has no solution. */
function failure(workspace: Workspace, subproblem: Subproblem): Outcome | undefined {
  if (subproblem.status === 'infeasible') return infeasibleOutcome(workspace, subproblem);
  if (subproblem.status === 'solved' || (subproblem.status === 'stalled' && subproblem.error < 1e-4)) return undefined;
  // The smoothing method has no certificates, so the reason for its failure is asked of the interior-point method.
  const plain = subproblem.status === 'stalled' ? workspace.relax(subproblem.points) : subproblem;
  if (plain.status === 'infeasible') return infeasibleOutcome(workspace, plain);
  const found = plain.status === 'no-lower-bound' ? followRay(workspace, plain) : [];
  if (!Array.isArray(found)) return found;
  const message =
    plain.status === 'no-lower-bound' && !('epsilon' in workspace.settings.options)
      ? 'A subproblem is unbounded, which Algorithm 1 allows when the objective is not strictly convex. This is what regularization is for: use regularized-exchange, or more initial indices.'
      : `The subsolver ${workspace.settings.options.subsolver} could not solve a subproblem.`;
  return {
    status: 'inaccurate',
    message,
    x: subproblem.status === 'stalled' ? subproblem.x : null,
    active: [],
  };
}

export function* explicitExchange(problem: Problem, settings: Settings): Run<ExchangeDetail> {
  const { options } = settings;
  const workspace = new Workspace(problem, settings);
  const findViolated = indexFinder(workspace);
  const stopping = new StoppingTest(workspace);
  let indices = initialIndices(problem, options); // Step 0
  let current: Subproblem | undefined;

  for (let outer = 0; ; outer++) {
    const [gamma, epsilon] = [termOf(options, 'gamma', outer), termOf(options, 'epsilon', outer)];
    if (!current || epsilon > 0) current = solveSubproblem(workspace, indices, epsilon, current); // Step 1
    let worst;
    let highest = current.regularizedValue;
    for (let inner = 0, entering; ; inner++) {
      const failed = failure(workspace, current);
      if (failed) return failed;
      stopping.record(current, epsilon);
      const noise = workspace.bearable(current, NOISE);
      const allowances = noise.map((level) => Math.max(gamma, level));
      worst = findViolated(current.x, allowances); // Step 1(a)
      const shown = entering ? current : { ...current, points: indices };
      yield exchangeStep(workspace, { outer, inner, gamma, epsilon }, shown, { entering, indices, worst });

      const added = worst.violation > allowances[worst.constraint] ? newPoints(indices, [worst]) : [];
      if (added.length === 0) break;
      if (inner === MAX_INNER_ITERATIONS) return stopping.lastResort(current);
      current = solveSubproblem(workspace, [...indices, ...added], epsilon, current); // Step 1(b)
      // The chain (3.4) rules out cycles only while it rises, so nothing is dropped when it does not.
      const hasRisen = current.regularizedValue > highest + NOISE * workspace.allowedGap(highest);
      highest = Math.max(highest, current.regularizedValue);
      indices = options.drop && hasRisen ? withNonzeroMultipliers(workspace, current) : [...current.points]; // Step 1(c)
      entering = worst;
    }
    const verdict = stopping.verdict(current, worst); // Step 2
    if (verdict) return verdict;
    if (Math.max(gamma, epsilon) < SMALLEST) return stopping.lastResort(current);
  }
}
