import type { Arena } from '../../linalg/arena.ts';
import type { Cone } from '../cones/cone.ts';
import type { ConeProgram, LinearSolverName } from '../program.ts';
import { DenseSolver } from './dense.ts';
import type { LinearSolver } from './linear-solver.ts';
import { SparseSolver } from './sparse.ts';

/** How many dense operations take the time of one that goes through index arrays. */
const DENSE_ADVANTAGE = 8;
/** Up to this many operations, a dense factorization costs less than analysing a sparse one. */
const SETUP_COST = 2e4;

/** The solver with the smallest estimated cost for one factorization. */
export function chooseLinearSolver(program: ConeProgram): LinearSolverName {
  const { A, P, cones } = program;
  const n = A.columns;
  const dense = n * n * (A.rows / 2 + n / 6);
  // A sparse solver does at least the outer products of the cones' rows and of the columns of P.
  let sparse = 0;
  for (let i = cones.zero; i < A.rows; i++) sparse += (A.start[i + 1] - A.start[i]) ** 2 / 2;
  if (P) for (let i = 0; i < n; i++) sparse += (P.start[i + 1] - P.start[i]) ** 2 / 16;
  if (dense <= DENSE_ADVANTAGE * sparse + SETUP_COST) return 'dense';
  return 'ldl';
}

export function createLinearSolver(
  name: LinearSolverName,
  program: ConeProgram,
  cone: Cone,
  arena: Arena,
): LinearSolver {
  return name === 'dense' ? new DenseSolver(program, cone, arena) : new SparseSolver(name, program, cone, arena);
}
