// What a conic model becomes. The answers are small, whatever the model's size, and no program is kept.
import { type Sparsity, sparsityOf } from '../../../solver-core/conic/sparsity.ts';
import type { Problem } from '../../../solver-core/model/problem.ts';
import { type Formulation, FORMULATIONS } from '../../../solver-core/reformulate/formulation.ts';
import { listingOf, type ProgramListing } from '../../../solver-core/reformulate/listing.ts';
import { reformulate } from '../../../solver-core/reformulate/reformulate.ts';
import { type ProgramSize, sizeOf } from '../../../solver-core/reformulate/size.ts';

export function coneProgram(problem: Problem, formulation?: Formulation): ProgramListing & ProgramSize {
  const reformulation = reformulate(problem, { formulation });
  return { ...listingOf(reformulation), ...sizeOf(reformulation) };
}

/** In the order of `FORMULATIONS`. */
export const formulationSizes = (problem: Problem): ProgramSize[] =>
  FORMULATIONS.map((formulation) => sizeOf(reformulate(problem, { formulation })));

export const sparsityPatterns = (problem: Problem, formulation?: Formulation): Sparsity =>
  sparsityOf(reformulate(problem, { formulation }).program);
