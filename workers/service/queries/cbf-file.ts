import { exportCbf } from '../../../solver-core/formats/cbf/export.ts';
import type { Problem } from '../../../solver-core/model/problem.ts';
import { finalIndices } from '../../../solver-core/run/final-indices.ts';

/** A semi-infinite problem is written at the indices where its run ended. */
export const cbfFile = (problem: Problem, ...end: Parameters<typeof finalIndices>): Blob =>
  new Blob([exportCbf(problem, finalIndices(...end))]);
