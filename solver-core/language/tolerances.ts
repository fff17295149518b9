/** The rounding that the compiler allows in sets and subscripts. */
export const LANGUAGE_TOLERANCES = {
  /** The fraction of a step by which rounding may miss a member of a range such as `0..0.3 by 0.1`. */
  rangeStep: 1e-9,
  /** How far an index may pass the interval of a function without a warning, relative to the interval's ends. */
  intervalEnd: 1e-12,
} as const;
