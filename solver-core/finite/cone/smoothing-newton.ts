// Solves a conic problem by the smoothing Newton method, warm-started from an earlier solution.
import type { ConePoint, ConeQuality } from '../../conic/program.ts';
import { smoothingNewton } from '../../conic/smoothing-newton.ts';
import { analyse } from '../../convexity/analysis.ts';
import { InputError } from '../../model/messages/diagnostic.ts';
import type { Problem } from '../../model/problem.ts';
import { firstConeRow } from '../../reformulate/recover.ts';
import { firstConstraintOwner, reformulate, type Reformulation } from '../../reformulate/reformulate.ts';
import { accepts, follow, recoverSolution } from './solve.ts';
import type { FiniteRun } from '../run.ts';
import type { FiniteSettings } from '../solution.ts';

/** Every Newton step factors a dense matrix of this order. */
const MAX_VARIABLES = 400;

/** Auxiliary variables, and multipliers that the earlier solution does not give, start at zero. */
function warmStart(
  reformulation: Reformulation,
  start: Float64Array,
  multipliers: FiniteSettings['startMultipliers'] = [],
): Omit<ConePoint, 's'> {
  const { problem, program, dualMap, typedCones } = reformulation;
  const [x, z] = [new Float64Array(program.A.columns), new Float64Array(program.A.rows)];
  const [firstOwner, firstRow] = [firstConstraintOwner(problem), firstConeRow(reformulation)];
  x.set(start);
  dualMap.row.forEach((row, k) => {
    if (row < firstRow) z[row] = (multipliers[dualMap.owner[k] - firstOwner]?.[0] ?? 0) / dualMap.rate[k];
  });
  for (const { constraint, row, size, weight } of typedCones) {
    const vector = multipliers[constraint];
    if (vector?.length === size) vector.forEach((entry, k) => (z[firstRow + row + k] = weight * entry));
  }
  return { x, z };
}

export function* solveBySmoothing(problem: Problem, settings: FiniteSettings): FiniteRun {
  const { tolerance, formulation, regularization, start, startMultipliers } = settings;
  if (!analyse(problem).isConic) {
    throw new InputError(
      'The smoothing Newton method needs a problem that cones can express. Use subsolver=interior-point.',
    );
  }
  const reformulation = reformulate(problem, { formulation, regularization });
  const { columns } = reformulation.program.A;
  if (columns > MAX_VARIABLES) {
    throw new InputError(
      `The smoothing Newton method takes at most ${MAX_VARIABLES} variables, auxiliary ones included, and this ` +
        `subproblem has ${columns}. Use subsolver=interior-point.`,
    );
  }
  const accept = (candidate: ConePoint & ConeQuality): boolean => accepts(reformulation, candidate, settings);
  const warm = start && warmStart(reformulation, start, startMultipliers);
  const run = smoothingNewton(reformulation.program, { tolerance, accept, start: warm });
  return recoverSolution(reformulation, yield* follow(reformulation, run, 'start', settings), settings);
}
