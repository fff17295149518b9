/** Kobayashi, Kim and Kojima's (8), (9) and (10): a cone for each square; one for the affine squares; one for all. */
export const FORMULATIONS = ['split', 'mixed', 'merged'] as const;

export type Formulation = (typeof FORMULATIONS)[number];
