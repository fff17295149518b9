// What the two phases share: the indices S_k, the bounds Lf and Uf, and the points x_disc and x_feas.
import { evaluate } from '../../model/calculus/evaluate.ts';
import type { IndexPoint, Problem } from '../../model/problem.ts';
import { finiteViolation } from '../../verify/feasibility/violation.ts';
import type { Outcome, Settings, Step } from '../../protocol/method.ts';
import { newPoints } from '../../sip/indices.ts';
import { type Relaxed, RelaxationSolver } from '../../sip/relaxation-solver.ts';
import { Bounds } from '../../sip/bounds.ts';
import { allowedViolations, marginCosting } from '../../sip/violations.ts';
import { infeasibleOutcome } from '../../sip/infeasible.ts';
import { seemsUnbounded } from '../../sip/unbounded.ts';
import { checkFeasibility, type Checked } from './feasibility-check.ts';
import type { BranchAndBoundDetail, StepContent } from './steps.ts';
import { BRANCH_AND_BOUND_TOLERANCES } from './tolerances.ts';

export type Discretized = Checked & { readonly relaxed: Relaxed; readonly isNearlyFeasible: boolean };

const MAX_ITERATIONS = 2000;
/** How often a point with a margin is tried once x_disc is nearly feasible. */
const MAX_MARGIN_TRIALS = 12;

export class TwoPhases {
  readonly solver: RelaxationSolver;
  readonly bounds: Bounds;
  k = 0;
  indices: IndexPoint[] = [];
  /** x_feas: strictly feasible, as Proposition 3.2 needs. */
  feasible: Checked | undefined;
  private marginTrials = 0;
  private fresh: IndexPoint[] = [];
  private epsilons: number[] = [];

  constructor(
    readonly problem: Problem,
    private readonly settings: Settings,
  ) {
    this.solver = new RelaxationSolver(problem, settings);
    this.bounds = new Bounds(this.solver);
  }

  /** Runs Algorithm 2.1 on x, and adds the violated indices that it finds to S. */
  check(x: Float64Array): Checked {
    const { epsilons } = this;
    const { options, outOfTime } = this.settings;
    const check = checkFeasibility(
      this.problem,
      { x, epsilons, tightens: options['inner-search'] === 'tight' },
      outOfTime,
    );
    this.add(check.violated);
    return { x, check };
  }

  add(points: readonly IndexPoint[]): number {
    const added = newPoints(this.indices, points);
    this.indices = [...this.indices, ...added];
    this.fresh.push(...added);
    return added.length;
  }

  /** Solves P[S_k] and checks x_disc, which adds its worst indices to S. Returns the outcome if the run ends instead. */
  solveDiscretized(previous: Discretized): Discretized | Outcome {
    const isSpent = ++this.k >= MAX_ITERATIONS || this.marginTrials >= MAX_MARGIN_TRIALS;
    return isSpent ? this.bounds.lastResort(previous.relaxed) : this.checkDiscretized(this.solver.relax(this.indices));
  }

  checkDiscretized(relaxed: Relaxed): Discretized | Outcome {
    const { solver, bounds } = this;
    if (relaxed.status === 'infeasible') return infeasibleOutcome(solver, relaxed);
    if (relaxed.status === 'no-lower-bound') return seemsUnbounded();
    bounds.raise(relaxed);
    this.epsilons = allowedViolations(
      solver,
      relaxed,
      bounds.allowedGap(relaxed.value),
      BRANCH_AND_BOUND_TOLERANCES.epsilon,
    );
    const count = this.indices.length;
    const { x, check } = this.check(relaxed.x);
    if (check.exit === 'feasible') this.offerBest(x);
    return { x, check, relaxed, isNearlyFeasible: check.exit !== 'violated' || this.indices.length === count };
  }

  /** Takes a checked point as x_feas, if it is strictly feasible. */
  offerFeasible(point: Checked): boolean {
    const isStrict = point.check.bounds.every((bound) => bound < 0) && this.meetsFinite(point.x);
    if (isStrict) this.feasible = point;
    if (isStrict) this.offerBest(point.x);
    return isStrict;
  }

  /** Lowers Uf to the value at x. The point gets its own proof, which covers the rounding in how it was made. */
  offerBest(x: Float64Array): boolean {
    const value = evaluate(this.problem.objective, x);
    if (!(value < (this.bounds.incumbent?.value ?? Infinity)) || !this.meetsFinite(x)) return false;
    const feasibility = this.solver.search.prove(x, { target: 0, outOfTime: this.settings.outOfTime });
    const holds = feasibility.boundsOutsideSlivers.every((bound) => bound <= 0);
    if (holds) this.bounds.incumbent = { x, value, feasibility };
    return holds;
  }

  /** Solves P[S_k] with enough margin to cover the violation at x_disc, and checks that point. */
  withMargin({ relaxed, check, isNearlyFeasible }: Discretized): Checked | undefined {
    const scales = this.solver.scales(relaxed.x);
    const least = marginCosting(this.bounds.allowedGap(relaxed.value) / 2, relaxed, scales);
    const margins = scales.map((scale) => Math.max(least * scale, Math.min(2 * check.violation, scale)));
    const { status, x } = this.solver.relax(this.indices, { margins });
    const point = status === 'solved' || status === 'stalled' ? this.check(x) : undefined;
    if (isNearlyFeasible) this.marginTrials += point ? 1 : MAX_MARGIN_TRIALS;
    return point;
  }

  /** The answer, once Uf - Lf is within the tolerance. */
  optimum({ relaxed }: Discretized): Outcome | undefined {
    const { bounds } = this;
    const best = bounds.incumbent;
    return best && bounds.isClosedBy(best.value, relaxed) ? bounds.solution(best.x, relaxed) : undefined;
  }

  /** Completes a step with the bounds, and with the indices added since the last one. */
  step(own: StepContent): Step<BranchAndBoundDetail> {
    const added = this.fresh.splice(0);
    const kept = this.indices.slice(0, this.indices.length - added.length);
    return this.bounds.step({ ...own, violation: own.detail.check?.violation ?? null, kept, added, dropped: [] });
  }

  private meetsFinite(x: Float64Array): boolean {
    return finiteViolation(this.problem, x).violation <= this.settings.tolerance;
  }
}
