// Step 2 ends the run when gamma and epsilon are "sufficiently small". Here that means: small enough that the point
// is proved to meet the tolerance, and that its objective meets a true bound.
import type { IndexPoint } from '../../model/problem.ts';
import type { Peak } from '../../search/index-search.ts';
import type { Outcome } from '../../protocol/method.ts';
import { newPoints } from '../../sip/indices.ts';
import { infeasibleOutcome } from '../../sip/infeasible.ts';
import { followRay } from '../../sip/unbounded.ts';
import type { Relaxed, Workspace } from '../../sip/workspace.ts';
import type { Subproblem } from './subproblems.ts';

export class StoppingTest {
  /** Every index that was ever in force. Without regularization they give a bound, which V(T') with it is not. */
  private pool: IndexPoint[] = [];
  private plain: Relaxed | undefined;

  constructor(private readonly workspace: Workspace) {}

  record(subproblem: Subproblem, epsilon: number): void {
    if (epsilon === 0) this.use(subproblem);
    else this.addToPool(subproblem.points);
  }

  /** The verdict, if there is one yet. `worst` is the worst index that the search saw at the subproblem's solution. */
  verdict(subproblem: Subproblem, worst: Peak): Outcome | undefined {
    const { workspace } = this;
    const { x, value } = subproblem;
    const plain = this.plain ?? this.use(workspace.relax(this.pool));
    if (plain.status === 'infeasible') return infeasibleOutcome(workspace, plain);
    if (plain.status === 'no-lower-bound') {
      const found = followRay(workspace, plain);
      if (!Array.isArray(found)) return found;
      this.addToPool(found);
      return undefined;
    }
    const gap = Math.abs(value - (workspace.isConvex ? workspace.lowerBound : plain.value));
    const allowed = workspace.settings.tolerance * workspace.scales(x)[worst.constraint];
    if (gap > workspace.allowedGap(value) || worst.violation > allowed / 2) return undefined;
    if (!workspace.isCheap(subproblem, worst.violation)) return undefined;
    // An index that only the proof finds is remembered by the search, and so enters in the next Step 1(a).
    const feasibility = workspace.proveToTolerance(subproblem);
    // The multipliers of the regularized subproblem are not the SIP's.
    return feasibility.holds || feasibility.undecided ? workspace.solution(x, plain) : undefined;
  }

  /** For a run that can do no more: the verifier tells how far it got. */
  lastResort(subproblem: Subproblem): Outcome {
    this.workspace.proveToTolerance(subproblem);
    return this.workspace.solution(subproblem.x, this.plain?.status === 'solved' ? this.plain : subproblem);
  }

  private addToPool(points: readonly IndexPoint[]): void {
    const added = newPoints(this.pool, points);
    if (added.length > 0) [this.pool, this.plain] = [[...this.pool, ...added], undefined];
  }

  private use(plain: Relaxed): Relaxed {
    if (plain.status === 'solved' || plain.status === 'stalled') this.workspace.raiseBound(plain);
    return (this.plain = plain);
  }
}
