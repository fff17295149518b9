// When `auto` ends on a SIP: the bounds have met, or the iterations have stopped making progress.
import type { Bounds } from '../../sip/bounds.ts';
import type { IndexChanges, Outcome } from '../../protocol/method.ts';
import type { IndexPoint } from '../../model/problem.ts';
import type { Relaxed } from '../../sip/relaxation-solver.ts';
import { proveToTolerance, sensitivity } from '../../sip/violations.ts';
import { seemsUnbounded } from '../../sip/unbounded.ts';
import { AUTO_TOLERANCES } from './tolerances.ts';
import type { Margin } from './margin.ts';
import type { Scan } from './refine.ts';

const MAX_ITERATIONS = 300;
/** The run ends after this many iterations in a row without progress. */
const MAX_STALLS = 6;

interface Verdict {
  readonly outcome?: Outcome;
  /** A violated index that sampling missed and a proof found. */
  readonly missed?: IndexPoint;
}

export class AutoStopping {
  /** Whether the last relaxation raised the lower bound by an amount that matters. */
  hasBoundRisen = false;
  private lower = -Infinity;
  private iterations = 0;
  private stalls = 0;
  /** The relaxation with the least sum of relative violation and cost of its margin. */
  private best: { relaxed: Relaxed; error: number } | undefined;

  constructor(
    private readonly bounds: Bounds,
    private readonly margin: Margin,
  ) {}

  allowsIteration(): boolean {
    return this.iterations++ < MAX_ITERATIONS && this.stalls < MAX_STALLS;
  }

  verdict(relaxed: Relaxed, { peaks, violation }: Scan, missed: IndexPoint | undefined): Verdict {
    const { bounds } = this;
    const { incumbent, solver } = bounds;
    const gap = bounds.allowedGap(relaxed.value);
    this.hasBoundRisen = bounds.lower > this.lower + AUTO_TOLERANCES.boundRise * gap;
    this.lower = bounds.lower;
    if (incumbent && bounds.isClosedBy(incumbent.value, relaxed))
      return { outcome: bounds.solution(incumbent.x, relaxed) };

    // Without a strictly feasible point there is no incumbent, so a point within the tolerance has to do.
    const isSmall = violation <= AUTO_TOLERANCES.violationWithoutMargin * solver.settings.tolerance;
    if (!(this.margin.isExhausted && isSmall)) return { missed };
    if (!(bounds.isClosedBy(relaxed.value, relaxed) && sensitivity(relaxed) * peaks[0].violation <= gap)) return {};
    const { holds, undecided, worst } = proveToTolerance(solver, relaxed, gap);
    return holds || undecided ? { outcome: bounds.solution(relaxed.x, relaxed) } : { missed: worst };
  }

  /** Progress is a higher bound, half the error, or new indices for a point that is still far from feasible. */
  recordProgress(relaxed: Relaxed, { violation }: Scan, { missed }: Verdict, { added }: IndexChanges): void {
    const error = missed
      ? Infinity
      : Math.max(violation, 0) + relaxed.marginCost / Math.max(1, Math.abs(relaxed.value));
    const isFar = missed || violation > AUTO_TOLERANCES.largeViolation * this.bounds.solver.settings.tolerance;
    const isNearer = !this.best || this.hasBoundRisen || error < this.best.error / 2;
    if (isNearer || error <= this.best!.error) this.best = { relaxed, error };
    this.stalls = isNearer || (isFar && relaxed.status === 'solved' && added.length > 0) ? 0 : this.stalls + 1;
  }

  lastResort(): Outcome {
    return this.best ? this.bounds.lastResort(this.best.relaxed) : seemsUnbounded();
  }
}
