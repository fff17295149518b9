// Okuno, Hayashi and Fukushima: Algorithm 2, and Algorithm 1, which is the same with epsilon = 0.
import type { Problem } from '../../model/problem.ts';
import type { Run, Settings } from '../../protocol/method.ts';
import { newPoints } from '../../sip/indices.ts';
import { RelaxationSolver } from '../../sip/relaxation-solver.ts';
import { Bounds } from '../../sip/bounds.ts';
import { allowedViolations } from '../../sip/violations.ts';
import { indexFinder, solveSubproblem, type Subproblem, withNonzeroMultipliers } from './subproblems.ts';
import { initialIndices, termOf } from './options.ts';
import { type ExchangeDetail, exchangeStep } from './steps.ts';
import { EXCHANGE_TOLERANCES } from './tolerances.ts';
import { ExchangeStopping, failure } from './stopping.ts';

const MAX_INNER_ITERATIONS = 2000;

export function* explicitExchange(problem: Problem, settings: Settings): Run<ExchangeDetail> {
  const { options } = settings;
  const solver = new RelaxationSolver(problem, settings);
  const findViolated = indexFinder(solver);
  const bounds = new Bounds(solver);
  const stopping = new ExchangeStopping(bounds);
  let indices = initialIndices(problem, options); // Step 0
  let current: Subproblem | undefined;

  for (let outer = 0; ; outer++) {
    const [gamma, epsilon] = [termOf(options, 'gamma', outer), termOf(options, 'epsilon', outer)];
    if (!current || epsilon > 0) current = solveSubproblem(solver, indices, epsilon, current); // Step 1
    let worst;
    let highest = current.regularizedValue;
    for (let inner = 0, entering; ; inner++) {
      const failed = failure(solver, current);
      if (failed) return failed;
      stopping.record(current, epsilon);
      const noiseLevels = allowedViolations(
        solver,
        current,
        bounds.allowedGap(current.value),
        EXCHANGE_TOLERANCES.noise,
      );
      const allowances = noiseLevels.map((level) => Math.max(gamma, level));
      worst = findViolated(current.x, allowances); // Step 1(a)
      // An outer iteration starts from the indices that the last one kept, though Algorithm 1 solves nothing anew.
      const shown = entering ? current : { ...current, points: indices };
      yield exchangeStep(bounds, { outer, inner, gamma, epsilon }, shown, { entering, indices, worst });

      const added = worst.violation > allowances[worst.constraint] ? newPoints(indices, [worst]) : [];
      if (added.length === 0) break;
      if (inner === MAX_INNER_ITERATIONS) return stopping.lastResort(current);
      current = solveSubproblem(solver, [...indices, ...added], epsilon, current); // Step 1(b)
      // The chain (3.4) rules out cycles only while it rises, so nothing is dropped when it does not.
      const hasRisen = current.regularizedValue > highest + EXCHANGE_TOLERANCES.noise * bounds.allowedGap(highest);
      highest = Math.max(highest, current.regularizedValue);
      indices = options.drop && hasRisen ? withNonzeroMultipliers(solver, current) : [...current.points]; // Step 1(c)
      entering = worst;
    }
    const verdict = stopping.verdict(current, worst); // Step 2
    if (verdict) return verdict;
    if (Math.max(gamma, epsilon) < EXCHANGE_TOLERANCES.minParameter) return stopping.lastResort(current);
  }
}
