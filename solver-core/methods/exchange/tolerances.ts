export const EXCHANGE_TOLERANCES = {
  /** When gamma and epsilon are both below this, no further outer iteration can change anything. */
  minParameter: 1e-24,
  /** Below this fraction of the allowed violation or gap, a change is the subsolver's own error. */
  noise: 1e-3,
  /** An interior-point method leaves no multiplier exactly zero. This fraction of the largest counts as zero. */
  zeroMultiplier: 1e-6,
  /** A stalled subproblem is still used if its relative error is below this. */
  stalledSubproblem: 1e-4,
  /** Keeps a whole root, like the cube root of 27, from being rounded up to the next grid size. */
  gridRoot: 1e-9,
} as const;
