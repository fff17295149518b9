// Beside a zero of a divisor that could not be cancelled, floating point may show a violation that is not there.
import { magnitude } from '../intervals/interval.ts';
import type { Box } from './box.ts';
import { enclosedCoefficients } from './enclosure/coefficients.ts';
import { slotRanges } from './enclosure/jets.ts';
import { coefficientsAt, Samples, type Slice } from './samples.ts';
import type { Tape } from './tape.ts';

/** A divisor this far below its largest value may magnify the rounding of what it divides. */
const SMALL = 1e-3;
/** An enclosure this narrow, relative to the constraint's terms, is ordinary rounding. */
const ORDINARY_ERROR = 1e-12;

/** Gives the values of a tape, or the lower ends of their enclosures where these are wide. */
export class SupportedValues {
  private divisors: readonly { readonly slot: number; readonly small: number }[] | undefined;

  constructor(
    private readonly tape: Tape,
    private readonly box: Box,
    private readonly samples: Samples,
  ) {}

  slice(x: Float64Array, coefficients: Float64Array): Slice {
    const { tape, samples } = this;
    const divisors = (this.divisors ??= this.smallDivisors(x));
    if (divisors.length === 0) return (t) => samples.at(coefficients, t);
    const enclosed = enclosedCoefficients(tape, x);
    return (t) => {
      const value = samples.at(coefficients, t);
      if (divisors.every(({ slot, small }) => Math.abs(samples.valueIn(slot)) > small)) return value;
      const at = Array.from(t);
      const { lo } = slotRanges(tape, enclosed, { lower: at, upper: at })[tape.result];
      const isUndefined = Number.isNaN(value) && divisors.every(({ slot }) => samples.valueIn(slot) !== 0);
      return isUndefined || value - lo < ORDINARY_ERROR * samples.termSize(coefficients, 0) ? value : lo;
    };
  }

  /** They depend on the index alone, so any x finds them. */
  private smallDivisors(x: Float64Array): { slot: number; small: number }[] {
    const { tape, box } = this;
    const slots = tape.divisors.filter((slot) => !tape.instructions[slot].usesVariables);
    if (slots.length === 0) return [];
    const ranges = slotRanges(tape, enclosedCoefficients(tape, x), box);
    return slots
      .map((slot) => ({ slot, small: SMALL * magnitude(ranges[slot]) }))
      .filter(({ slot, small }) => ranges[slot].lo <= small && ranges[slot].hi >= -small);
  }
}

export const supportedSlice = (tape: Tape, box: Box, x: Float64Array): Slice =>
  new SupportedValues(tape, box, new Samples(tape, 1)).slice(x, coefficientsAt(tape, x));
