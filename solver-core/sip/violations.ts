// How much violation a point may have. It must be within the tolerance, and removing it must change the objective by
// less than the allowed gap; the multipliers estimate that change.
import type { Feasibility } from '../search/feasibility.ts';
import { objectiveUnit } from '../verify/gap.ts';
import { holdsLocally, scaleNear } from '../verify/feasibility/violation.ts';
import { GAP_TOLERANCES } from '../verify/tolerances.ts';
import type { Relaxed, RelaxationSolver } from './relaxation-solver.ts';
import { SIP_TOLERANCES } from './tolerances.ts';

/** How fast the objective rises as every semi-infinite constraint is tightened. */
export const sensitivity = ({ indices }: Pick<Relaxed, 'indices'>): number =>
  indices.reduce((sum, { multiplier }) => sum + Math.abs(multiplier[0]), 0);

/** The margin, as a fraction of each constraint's scale, that would raise the objective by about `cost`. */
export function marginCosting(cost: number, { indices, dual }: Relaxed, scales: readonly number[]): number {
  const unit = Math.min(1, objectiveUnit(dual.relaxation!.source));
  const rate = indices.reduce((sum, { point, multiplier }) => sum + multiplier[0] * scales[point.constraint], 0);
  return cost / Math.max(rate, SIP_TOLERANCES.minSensitivity * unit);
}

/** For each constraint, this fraction of the violation that the tolerance and the gap allow, or else its rounding. */
export function allowedViolations(solver: RelaxationSolver, relaxed: Relaxed, gap: number, fraction: number): number[] {
  const { rounding, activeMultiplier } = SIP_TOLERANCES;
  const scales = solver.scales(relaxed.x);
  const roundings = scales.map(() => 0);
  const largest = relaxed.indices.reduce((most, { multiplier }) => Math.max(most, multiplier[0]), 0);
  for (const { point, multiplier } of relaxed.indices) {
    if (multiplier[0] < activeMultiplier * largest) continue;
    const error = rounding * scaleNear(solver.problem, point, relaxed.x, scales[point.constraint]);
    roundings[point.constraint] = Math.max(roundings[point.constraint], error);
  }
  const allowed = fraction * Math.min(solver.settings.tolerance, marginCosting(gap, relaxed, scales));
  return scales.map((scale, k) => Math.max(roundings[k] || rounding * scale, allowed * scale));
}

/**
 * The proof that ends a run: of feasibility if it holds, else of a violation within the tolerance. Where the terms are
 * far larger at most indices than at the active ones, that would hide a costly violation, so the search goes deeper.
 */
export function proveToTolerance(
  solver: RelaxationSolver,
  relaxed: Relaxed,
  gap: number,
): Feasibility & { readonly holds: boolean } {
  const { x } = relaxed;
  const { tolerance, outOfTime } = solver.settings;
  const target = solver.scales(x).map((scale) => tolerance * scale);
  const costly = (GAP_TOLERANCES.violationCostFactor * gap) / sensitivity(relaxed) || Infinity;
  const feasibility = solver.search.prove(x, { target: target.map((most) => Math.min(most, costly)), outOfTime });
  const holds =
    feasibility.violation <= costly &&
    feasibility.boundsOutsideSlivers.every((bound, k) => bound <= target[k]) &&
    holdsLocally(solver.problem, feasibility.worst, x, tolerance);
  return { ...feasibility, holds };
}
