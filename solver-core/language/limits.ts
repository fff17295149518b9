import { InputError, type Span } from '../model/messages/diagnostic.ts';

/** What the reader refuses. Every limit lies above the largest experiment of the papers. */
export const LIMITS = {
  /** Characters of a model, or of its data. */
  text: 20_000_000,
  /** Characters of a model that is typeset. */
  typeset: 1_000_000,
  /** Levels of one expression as it is written. */
  nesting: 250,
  /** Levels of one expression with its definitions written out. */
  depth: 1000,
  /** Entries of a recursive definition that wait for one another. */
  recursion: 100_000,
  /** Passes of one `repeat`. */
  passes: 100_000,
  /** Interval indices of one constraint. */
  axes: 4,
  variables: 10_000_000,
  /** Entries of one param, or members of one set. */
  entries: 64_000_000,
  /** The expanded size of a model, in the units of `COST`. */
  work: 1_300_000_000,
  /** After this many errors the reader stops looking. */
  errors: 20,
} as const;

/** Roughly in proportion to the time and memory that each thing takes. */
export const COST = {
  pass: 2,
  call: 4,
  entry: 4,
  coefficient: 8,
  member: 100,
  row: 40,
  node: 250,
  retry: 2000,
} as const;

/** A loop that has cost this much starts to forecast its whole cost. */
const FORECAST_THRESHOLD = 4_000_000;
/** After this many passes in a row, each costlier than the last, the forecast takes the cost to be rising. */
const MIN_RISING_PASSES = 100;

/** Counts the work of expanding a model, and refuses as soon as it can tell that the limit will be passed. */
export class Budget {
  spent = 0;

  /** Refuses if this much more work would not fit. */
  expect(work: number, span: Span): void {
    if (this.spent + work <= LIMITS.work) return;
    throw new InputError(
      'The model is too large: written out in full, it would pass the limit of about 65 million coefficients or ' +
        '4 million nonlinear terms. Use smaller sets.',
      { span },
    );
  }

  spend(work: number, span: Span): void {
    this.expect(work, span);
    this.spent += work;
  }

  /**
   * Runs a loop, and forecasts the rest of it. One costly pass must not mislead the forecast, so the last pass sets the
   * rate only if it is below the mean, or if the cost has long been rising, as it does for `sum {j in 1..i}`.
   */
  repeat(count: number, span: Span, pass: (position: number) => void): void {
    this.spend(count * COST.pass, span);
    const begun = this.spent;
    for (let position = 0, previous = 0, rises = 0; position < count; position++) {
      const before = this.spent;
      pass(position);
      const last = this.spent - before;
      rises = last > previous ? rises + 1 : 0;
      previous = last;
      if (this.spent - begun > FORECAST_THRESHOLD && position > 0) {
        const rate = rises >= MIN_RISING_PASSES ? last : Math.min(last, (this.spent - begun) / (position + 1));
        this.expect(rate * (count - position - 1), span);
      }
    }
  }
}
