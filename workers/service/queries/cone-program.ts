// What a conic model becomes. The answers are small, whatever the model's size, and no program is kept.
import { type Sparsity, sparsityOf } from '../../../solver-core/conic/sparsity.ts';
import { exportCbf } from '../../../solver-core/formats/cbf/export.ts';
import type { Problem } from '../../../solver-core/model/problem.ts';
import { type Formulation, FORMULATIONS } from '../../../solver-core/reformulate/formulation.ts';
import { listingOf, type ProgramListing } from '../../../solver-core/reformulate/listing.ts';
import { reformulate } from '../../../solver-core/reformulate/reformulate.ts';
import { type ProgramSize, sizeOf } from '../../../solver-core/reformulate/size.ts';
import { finalIndices } from '../../../solver-core/run/result.ts';

export function coneProgram(problem: Problem, formulation?: Formulation): ProgramListing & ProgramSize {
  const reformulation = reformulate(problem, { formulation });
  return { ...listingOf(reformulation), ...sizeOf(reformulation) };
}

/** In the order of `FORMULATIONS`. */
export const formulationSizes = (problem: Problem): ProgramSize[] =>
  FORMULATIONS.map((formulation) => sizeOf(reformulate(problem, { formulation })));

export const sparsityPatterns = (problem: Problem, formulation?: Formulation): Sparsity =>
  sparsityOf(reformulate(problem, { formulation }).program);

/** A semi-infinite problem is written at the indices where its run ended. */
export const cbfFile = (problem: Problem, ...end: Parameters<typeof finalIndices>): Blob =>
  new Blob([exportCbf(problem, finalIndices(...end))]);
