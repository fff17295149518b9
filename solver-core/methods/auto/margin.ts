// The slack that a relaxation of `auto` must have at its indices, as a fraction of each constraint's scale.
import type { IndexPoint } from '../../model/problem.ts';
import type { Relaxed } from '../../sip/relaxation-solver.ts';
import type { Bounds } from '../../sip/bounds.ts';
import { marginCosting } from '../../sip/violations.ts';
import { AUTO_TOLERANCES } from './tolerances.ts';

/** An iteration is expected to cut the violation between the indices by at least this factor. */
const EXPECTED_GAIN = 4;
/** A margin that leaves no feasible point is cut by this factor, until it is lost in rounding. */
const REDUCTION = 30;

/** The solution of a relaxation, with the margin that it kept for each constraint. */
export type Restricted = Relaxed & { readonly margins: readonly number[] };

export class Margin {
  private fraction = 0;
  /** The largest margin that may still leave a feasible point. */
  private limit = Infinity;
  private scales: readonly number[] = [];

  constructor(private readonly bounds: Bounds) {}

  /** Whether the problem seems to have no strictly feasible point. */
  get isExhausted(): boolean {
    return this.limit < AUTO_TOLERANCES.minMargin;
  }

  giveUp(): void {
    this.limit = 0;
  }

  /** Solves with the margin, or without it if it leaves no feasible point. */
  relax(points: readonly IndexPoint[]): Restricted {
    const { fraction } = this;
    const { solver } = this.bounds;
    if (fraction > 0) {
      const margins = this.scales.map((scale) => scale * fraction);
      const relaxed = solver.relax(points, { margins });
      const isStuck = relaxed.status === 'stalled' && relaxed.error >= Math.max(fraction, solver.settings.tolerance);
      if (relaxed.status !== 'infeasible' && !isStuck) return { ...relaxed, margins };
      [this.limit, this.fraction] = [fraction / REDUCTION, 0];
    }
    return { ...solver.relax(points), margins: solver.problem.semiInfinite.map(() => 0) };
  }

  /** The margin that the final relaxation can afford. */
  final(relaxed: Relaxed, scales: readonly number[]): number {
    return marginCosting(AUTO_TOLERANCES.marginCost * this.bounds.allowedGap(relaxed.value), relaxed, scales);
  }

  /** Until a strictly feasible point is known, the margin is wide enough to cover the next relaxation's violation. */
  choose(relaxed: Relaxed, scales: readonly number[], violation: number, hasSlaterPoint: boolean): void {
    const covering = hasSlaterPoint ? 0 : Math.min(1, violation + this.fraction) / EXPECTED_GAIN;
    this.fraction = this.isExhausted ? 0 : Math.min(this.limit, Math.max(this.final(relaxed, scales), covering));
    this.scales = scales;
  }
}
