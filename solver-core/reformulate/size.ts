import type { Reformulation } from './reformulate.ts';

/** The figures of Kobayashi, Kim and Kojima's Tables 1 to 3, whose sizeA is [rows, variables]. */
export interface ProgramSize {
  readonly rows: number;
  readonly variables: number;
  readonly auxiliaries: number;
  readonly nonzeros: number;
  readonly equalities: number;
  readonly inequalities: number;
  readonly cones: number;
  readonly largestCone: number;
}

export function sizeOf({ problem, program: { A, cones } }: Reformulation): ProgramSize {
  return {
    rows: A.rows,
    variables: A.columns,
    auxiliaries: A.columns - problem.variables.count,
    nonzeros: A.start[A.rows],
    equalities: cones.zero,
    inequalities: cones.nonnegative,
    cones: cones.secondOrder.length,
    largestCone: cones.secondOrder.reduce((most, size) => Math.max(most, size), 0),
  };
}
