// Beside a zero of a divisor that could not be cancelled, floating point may show a violation that is not there.
import { type Interval, magnitude } from '../intervals/interval.ts';
import type { Expr } from '../model/expression.ts';
import { rangeOf } from '../model/calculus/range.ts';
import { type Box, domainOf } from './box.ts';
import { enclosedCoefficients } from './enclosure/coefficients.ts';
import { slotRanges } from './enclosure/jets.ts';
import { coefficientsAt, Samples, type Slice } from './samples.ts';
import { type IndexTape, tapeOf } from './tape.ts';
import { SEARCH_TOLERANCES as TOL } from './tolerances.ts';

/** The size below which a divisor counts as small; 0 if its range does not come down to that. */
function thresholdOf(range: Interval): number {
  const small = TOL.smallDivisor * magnitude(range);
  return range.lo <= small && range.hi >= -small ? small : 0;
}

/** The divisors that depend on the index alone, and may be small. */
function smallDivisorsOf(tape: IndexTape, box: Box): { slot: number; small: number }[] {
  const domain = domainOf(box);
  return tape.divisors
    .map(({ slot, expr }) => ({ slot, small: thresholdOf(rangeOf(expr, domain)) }))
    .filter(({ small }) => small > 0);
}

export const hasSmallDivisor = (body: Expr, box: Box): boolean => smallDivisorsOf(tapeOf(body), box).length > 0;

/** Makes slices that give the tape's values, or the lower ends of their enclosures where these are wide. */
export function guardedSlicer(
  tape: IndexTape,
  box: Box,
  samples = new Samples(tape, 1),
): (x: Float64Array, coefficients?: Float64Array) => Slice {
  const divisors = smallDivisorsOf(tape, box);
  return (x, coefficients = coefficientsAt(tape, x)) => {
    if (divisors.length === 0) return (t) => samples.at(coefficients, t);
    let enclosed: Interval[] | undefined;
    return (t) => {
      const value = samples.at(coefficients, t);
      if (divisors.every(({ slot, small }) => Math.abs(samples.valueIn(slot)) > small)) return value;
      const at = Array.from(t);
      enclosed ??= enclosedCoefficients(tape, x);
      const { lo } = slotRanges(tape, enclosed, { lower: at, upper: at })[tape.result];
      const isUndefined = Number.isNaN(value) && divisors.every(({ slot }) => samples.valueIn(slot) !== 0);
      return isUndefined || value - lo < TOL.evaluationError * samples.termSize(coefficients, 0) ? value : lo;
    };
  };
}
