// The bounds of `auto`: the best dual value below the optimum, and the best point proved feasible above it.
import { evaluate } from '../../model/calculus/evaluate.ts';
import type { IndexPoint } from '../../model/problem.ts';
import { isProved } from '../../search/feasibility.ts';
import type { Peak } from '../../search/index-search.ts';
import { finiteViolation } from '../../verify/feasibility/violation.ts';
import { between, type Incumbent, shareTowardsAnchor } from '../../sip/interior.ts';
import type { Relaxed, Workspace } from '../../sip/workspace.ts';

/** A proof that only serves to draw the upper bound's curve is given up after this many boxes. */
const EARLY_PROOF_BOXES = 400;

export class Bracket {
  incumbent: Incumbent | undefined;
  /** Set once a proof with the whole budget has ended undecided. */
  isUndecidable = false;
  /** The first point that was seen to be strictly feasible, with each constraint's highest value there. */
  private anchor: { readonly x: Float64Array; readonly highest: readonly number[] } | undefined;

  constructor(private readonly workspace: Workspace) {}

  get isAnchored(): boolean {
    return this.anchor !== undefined && this.workspace.isConvex;
  }

  /** Returns whether the bound rose by an amount that matters. */
  raise(relaxed: Relaxed): boolean {
    const { workspace } = this;
    const before = workspace.lowerBound;
    workspace.raiseBound(relaxed);
    return workspace.lowerBound > before + workspace.allowedGap(relaxed.value) / 10;
  }

  /** Tries to prove x feasible, or a point between it and the anchor. Returns an index where the proof found otherwise. */
  certify(relaxed: Relaxed, peaks: readonly Peak[], margins: readonly number[]): IndexPoint | undefined {
    const { problem, settings, search } = this.workspace;
    const highest = margins.map(() => -Infinity);
    for (const { constraint, violation } of peaks) highest[constraint] = Math.max(highest[constraint], violation);
    let { x } = relaxed;
    const goal = highest.map((value, k) => -Math.max(value, margins[k]) / 4);
    if (this.isAnchored && highest.some((value, k) => value > goal[k])) {
      x = between(x, this.anchor!.x, shareTowardsAnchor(highest, this.anchor!.highest, goal));
    } else if (highest.some((value) => value >= 0)) return undefined;

    const value = evaluate(problem.objective, x);
    if (!(value < (this.incumbent?.value ?? Infinity))) return undefined;
    if (finiteViolation(problem, x).violation > settings.tolerance) return undefined;
    const isLast = this.isClosedBy(value, relaxed);
    const maxBoxes = isLast ? undefined : EARLY_PROOF_BOXES;
    const feasibility = search.prove(x, { target: 0, outOfTime: settings.outOfTime, maxBoxes });
    if (feasibility.violation > 0) {
      this.anchor = undefined;
      return feasibility.worst;
    }
    if (x === relaxed.x) this.anchor ??= { x, highest };
    if (feasibility.boundsOutsideSlivers.some((bound) => bound > 0)) this.isUndecidable ||= isLast;
    // A sliver is put up with only once a margin has failed to cover it.
    else if (isProved(feasibility) || margins.some((margin) => margin > 0)) this.incumbent = { x, value, feasibility };
    return undefined;
  }

  /** Without convexity there is no bound, and the relaxation's own value stands in for one. */
  isClosedBy(value: number, relaxed: Relaxed): boolean {
    const floor = this.workspace.isConvex ? this.workspace.lowerBound : relaxed.value - relaxed.marginCost;
    return Math.abs(value - floor) <= this.workspace.allowedGap(value);
  }
}
