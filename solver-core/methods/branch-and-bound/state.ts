// What the two phases share: the indices S_k, the bounds Lf and Uf, and the points x_disc and x_feas.
import { evaluate } from '../../model/calculus/evaluate.ts';
import type { IndexPoint, Problem } from '../../model/problem.ts';
import { finiteViolation } from '../../verify/feasibility/violation.ts';
import type { Outcome, Settings, Step } from '../../protocol/method.ts';
import { newPoints } from '../../sip/indices.ts';
import type { Incumbent } from '../../sip/interior.ts';
import { marginCosting, type Relaxed, Workspace } from '../../sip/workspace.ts';
import { type Check, checkFeasibility } from './feasibility-check.ts';

export interface BranchAndBoundDetail {
  readonly phase: 1 | 2;
  /** Algorithm 2.1's run on the iteration's x; null when the iteration had no point to check. */
  readonly check: Check | null;
  /** Proposition 3.2's mu, in phase 2. */
  readonly mu: number | null;
}

export interface Checked {
  readonly x: Float64Array;
  readonly check: Check;
}

export type Discretized = Checked & { readonly relaxed: Relaxed };

/** Algorithm 2.1's epsilon, as a share of the violation that the tolerance can bear. */
const CHECK_SHARE = 0.02;

export class TwoPhases {
  readonly workspace: Workspace;
  indices: IndexPoint[] = [];
  /** The point that gives Uf. The workspace holds Lf. */
  best: Incumbent | undefined;
  /** x_feas: strictly feasible, as Proposition 3.2 needs. */
  feasible: Checked | undefined;
  private fresh: IndexPoint[] = [];
  private epsilons: number[] = [];

  constructor(
    readonly problem: Problem,
    private readonly settings: Settings,
  ) {
    this.workspace = new Workspace(problem, settings);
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

  /** Takes a solution of P[S_k] as x_disc. */
  discretized(relaxed: Relaxed): Discretized {
    this.workspace.raiseBound(relaxed);
    this.epsilons = this.workspace.bearable(relaxed, CHECK_SHARE);
    return { ...this.check(relaxed.x), relaxed };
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
    if (!(value < (this.best?.value ?? Infinity)) || !this.meetsFinite(x)) return false;
    const feasibility = this.workspace.search.prove(x, { target: 0, outOfTime: this.settings.outOfTime });
    const holds = feasibility.boundsOutsideSlivers.every((bound) => bound <= 0);
    if (holds) this.best = { x, value, feasibility };
    return holds;
  }

  /** Solves P[S_k] with enough margin to cover the violation at x_disc, and checks that point. */
  withMargin({ relaxed, check }: Discretized): Checked | undefined {
    const { workspace } = this;
    const scales = workspace.scales(relaxed.x);
    const least = marginCosting(workspace.allowedGap(relaxed.value) / 2, relaxed, scales);
    const margins = scales.map((scale) => Math.max(least * scale, Math.min(2 * check.violation, scale)));
    const { status, x } = workspace.relax(this.indices, { margins });
    return status === 'solved' || status === 'stalled' ? this.check(x) : undefined;
  }

  /** The answer, once Uf - Lf is within the tolerance. */
  closed({ relaxed }: Discretized): Outcome | undefined {
    const { best, workspace } = this;
    const floor = workspace.isConvex ? workspace.lowerBound : relaxed.value;
    if (!best || Math.abs(best.value - floor) > workspace.allowedGap(best.value)) return undefined;
    return workspace.solution(best.x, relaxed);
  }

  /** x_disc as the answer, when no strictly feasible point near it can be had. The verifier judges it. */
  settleFor({ x, relaxed }: Discretized): Outcome {
    this.workspace.proveToTolerance(relaxed);
    return this.workspace.lastResort(x, relaxed, this.best);
  }

  step(line: string, summary: string, x: Float64Array, detail: BranchAndBoundDetail): Step<BranchAndBoundDetail> {
    const added = this.fresh.splice(0);

    return {
      line,
      summary,
      x,
      ...this.workspace.bounds(this.best),
      violation: detail.check?.violation ?? null,
      kept: this.indices.slice(0, this.indices.length - added.length),
      added,
      dropped: [],
      subproblems: this.workspace.subproblems,
      detail,
    };
  }

  private meetsFinite(x: Float64Array): boolean {
    return finiteViolation(this.problem, x).violation <= this.settings.tolerance;
  }
}
