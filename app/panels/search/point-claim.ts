import type { CheckedPoint } from '../../../workers/service/queries/check-point.ts';
import type { ShownClaim } from '../../controls/verdict.ts';
import { formatBound, formatIndex, formatNumber } from '../../ui/format.ts';

/** The finite constraints are held to the tolerance, as they are for a method's answer. */
export function pointClaim({ finite, feasibility, axes }: CheckedPoint, tolerance: number): ShownClaim {
  const { violation, violationBound, worst, undecided } = feasibility;
  const where = formatIndex(axes, worst.at, 4);
  if (finite.violation > tolerance) return { text: `Violates ${finite.name}`, tone: 'bad' };
  if (violationBound !== null && violationBound <= 0) return { text: 'Proved feasible', tone: 'good' };
  if (!Number.isFinite(violation)) return { text: `Undefined at ${where}`, tone: 'bad' };
  // A violation is computed with rounding. It is sure once the proof's own bound is of its size.
  const isWithinRounding = undecided === null && violationBound !== null && violationBound >= 2 * violation;
  if (isWithinRounding) return { text: `Violated by at most ${formatBound(violationBound)}`, tone: 'warn' };
  if (violation > 0) return { text: `Violated by ${formatNumber(violation, 2)} at ${where}`, tone: 'bad' };
  return { text: `Undecided: ${undecided ?? `near ${where}`}`, tone: 'warn' };
}
