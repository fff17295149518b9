export const PARAMETRIC_TOLERANCES = {
  /** Two values of S, or two bounds, this close in relative terms are one number. */
  rounding: 1e-14,
  /** Roots and slopes are trusted to this relative accuracy. */
  root: 1e-12,
  /** Sums that cancel to this fraction of their terms are not trusted with a verdict. */
  cancellation: 1e-11,
  /** Rows of A closer than this to dependence count as dependent. */
  rank: 1e-12,
  /** Values below this fraction of their neighbours' size are rounding errors. */
  ratioTest: 1e-13,
  /** A pivot below this would make the basis singular. */
  pivot: 1e-9,
  /** The artificial variable, which starts at 1, counts as zero below this. */
  artificial: 1e-10,
} as const;
