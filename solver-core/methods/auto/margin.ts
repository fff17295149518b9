// The room that a relaxation of `auto` must leave at its indices, as a share of each constraint's scale.
import type { IndexPoint } from '../../model/problem.ts';
import { marginCosting, type Relaxed, type Workspace } from '../../sip/workspace.ts';

/** The share of the allowed gap that the last margin may cost. */
const GAP_SHARE = 0.4;
/** An iteration is expected to cut the violation between the indices by at least this factor. */
const EXPECTED_GAIN = 4;
/** A margin that leaves no feasible point is cut by this factor, until it is lost in rounding. */
const RETREAT = 30;
const MIN_ROOM = 1e-14;

export class Margin {
  private share = 0;
  /** The most that the problem may have room for. */
  private room = Infinity;
  private scales: readonly number[] = [];

  constructor(private readonly workspace: Workspace) {}

  /** Whether the problem seems to have no strictly feasible point. */
  get isExhausted(): boolean {
    return this.room < MIN_ROOM;
  }

  giveUp(): void {
    this.room = 0;
  }

  /** Solves with the margin, or without it if there is no room. */
  relax(points: readonly IndexPoint[]): Relaxed & { readonly margins: readonly number[] } {
    const { workspace, share } = this;
    if (share > 0) {
      const margins = this.scales.map((scale) => scale * share);
      const relaxed = workspace.relax(points, { margins });
      const isStuck = relaxed.status === 'stalled' && relaxed.error >= Math.max(share, workspace.settings.tolerance);
      if (relaxed.status !== 'infeasible' && !isStuck) return { ...relaxed, margins };
      [this.room, this.share] = [share / RETREAT, 0];
    }
    return { ...workspace.relax(points), margins: workspace.problem.semiInfinite.map(() => 0) };
  }

  /** The margin that the last relaxation can afford. */
  last(relaxed: Relaxed, scales: readonly number[]): number {
    return marginCosting(GAP_SHARE * this.workspace.allowedGap(relaxed.value), relaxed, scales);
  }

  /** Until a strictly feasible point is known, the margin is wide enough to cover the next relaxation's violation. */
  choose(relaxed: Relaxed, scales: readonly number[], violation: number, isAnchored: boolean): void {
    const covering = isAnchored ? 0 : Math.min(1, violation + this.share) / EXPECTED_GAIN;
    this.share = this.isExhausted ? 0 : Math.min(this.room, Math.max(this.last(relaxed, scales), covering));
    this.scales = scales;
  }
}
