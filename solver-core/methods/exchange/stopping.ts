// Step 2 ends the run when gamma and epsilon are "sufficiently small". Here that means: small enough that the point
// is proved to meet the tolerance, and that its objective meets a true bound.
import type { IndexPoint } from '../../model/problem.ts';
import type { Peak } from '../../search/index-search.ts';
import { type Outcome, inconclusive } from '../../protocol/method.ts';
import { newPoints } from '../../sip/indices.ts';
import { infeasibleOutcome } from '../../sip/infeasible.ts';
import { followRay } from '../../sip/unbounded.ts';
import type { Relaxed, RelaxationSolver } from '../../sip/relaxation-solver.ts';
import type { Bounds } from '../../sip/bounds.ts';
import { proveToTolerance, sensitivity } from '../../sip/violations.ts';
import type { Subproblem } from './subproblems.ts';
import { EXCHANGE_TOLERANCES } from './tolerances.ts';

export class ExchangeStopping {
  /** Every index that was ever in force. Without regularization they give a bound, which V(T') with it is not. */
  private pool: IndexPoint[] = [];
  private plain: Relaxed | undefined;

  constructor(private readonly bounds: Bounds) {}

  record(subproblem: Subproblem, epsilon: number): void {
    if (epsilon === 0) this.use(subproblem);
    else this.addToPool(subproblem.points);
  }

  /** The verdict, if there is one yet. `worst` is the worst index that the search saw at the subproblem's solution. */
  verdict(subproblem: Subproblem, worst: Peak): Outcome | undefined {
    const { bounds } = this;
    const { solver } = bounds;
    const { x, value } = subproblem;
    const plain = this.plain ?? this.use(solver.relax(this.pool));
    if (plain.status === 'infeasible') return infeasibleOutcome(solver, plain);
    if (plain.status === 'no-lower-bound') {
      const found = followRay(solver, plain);
      if (!Array.isArray(found)) return found;
      this.addToPool(found);
      return undefined;
    }
    const gap = bounds.allowedGap(value);
    const allowed = solver.settings.tolerance * solver.scales(x)[worst.constraint];
    if (!bounds.isClosedBy(value, plain) || worst.violation > allowed / 2) return undefined;
    if (!(sensitivity(subproblem) * worst.violation <= gap)) return undefined;
    // An index that only the proof finds is remembered by the search, and so enters in the next Step 1(a).
    const feasibility = proveToTolerance(solver, subproblem, gap);
    // The multipliers of the regularized subproblem are not the SIP's.
    return feasibility.holds || feasibility.undecided ? bounds.solution(x, plain) : undefined;
  }

  /** For a run that can do no more: the verifier tells how far it got. */
  lastResort(subproblem: Subproblem): Outcome {
    proveToTolerance(this.bounds.solver, subproblem, this.bounds.allowedGap(subproblem.value));
    return this.bounds.solution(subproblem.x, this.plain?.status === 'solved' ? this.plain : subproblem);
  }

  private addToPool(points: readonly IndexPoint[]): void {
    const added = newPoints(this.pool, points);
    if (added.length > 0) [this.pool, this.plain] = [[...this.pool, ...added], undefined];
  }

  private use(plain: Relaxed): Relaxed {
    if (plain.status === 'solved' || plain.status === 'stalled') this.bounds.raise(plain);
    return (this.plain = plain);
  }
}

/** The verdict when a subproblem has no solution. */
export function failure(solver: RelaxationSolver, subproblem: Subproblem): Outcome | undefined {
  if (subproblem.status === 'infeasible') return infeasibleOutcome(solver, subproblem);
  if (
    subproblem.status === 'solved' ||
    (subproblem.status === 'stalled' && subproblem.error < EXCHANGE_TOLERANCES.stalledSubproblem)
  )
    return undefined;
  // The smoothing method has no certificates, so the reason for its failure is asked of the interior-point method.
  const plain = subproblem.status === 'stalled' ? solver.relax(subproblem.points) : subproblem;
  if (plain.status === 'infeasible') return infeasibleOutcome(solver, plain);
  const found = plain.status === 'no-lower-bound' ? followRay(solver, plain) : [];
  if (!Array.isArray(found)) return found;
  const message =
    plain.status === 'no-lower-bound' && !('epsilon' in solver.settings.options)
      ? 'A subproblem is unbounded, which Algorithm 1 allows when the objective is not strictly convex. This is what regularization is for: use regularized-exchange, or more initial indices.'
      : `The subsolver ${solver.settings.options.subsolver} could not solve a subproblem.`;
  return inconclusive(message, subproblem.status === 'stalled' ? subproblem.x : null);
}
