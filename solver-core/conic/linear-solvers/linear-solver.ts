import type { Arena } from '../../linalg/arena.ts';
import type { Cone } from '../cones/cone.ts';
import type { ConePoint, ConeProgram, LinearSolverName } from '../program.ts';

/**
 * Solves the Newton equations at the cones' current scaling H:
 *
 *     P dx + A'dz = rhs.x        A dx + ds = rhs.s        dz + inverse(H) ds = rhs.z
 *
 * On equalities ds = 0 replaces the third equation, and rhs.z is 0. Regularization and rounding may leave errors in the
 * first equation and in the equalities; the caller refines those away.
 */
export interface LinearSolver {
  readonly name: LinearSolverName;
  /** `balance` is the typical size of z over that of x. Regularization is in proportion to it. */
  factor(balance: number): void;
  solve(rhs: ConePoint, into: ConePoint): void;
  /** Turns to a more careful factorization from the next `factor` on. False if there is none left. */
  fallBack(): boolean;
}

/** Eliminates ds and dz: leaves in `into.x` the right-hand side for the Schur complement P + A' inverse(H) A. */
export function eliminateCones(
  { A, cones }: ConeProgram,
  cone: Cone,
  rhs: ConePoint,
  into: ConePoint,
  arena: Arena,
): void {
  arena.kernels.clear(into.z, 0, cones.zero);
  cone.subtractOverH(into.z, rhs.z, rhs.s);
  arena.setScaled(into.x, 1, rhs.x);
  arena.addTransposedProduct(into.x, -1, A, into.z, cones.zero);
}

/** Completes ds, and dz on the cones, from dx. */
export function recoverCones(
  { A, cones }: ConeProgram,
  cone: Cone,
  rhs: ConePoint,
  into: ConePoint,
  arena: Arena,
): void {
  arena.kernels.clear(into.s, 0, cones.zero);
  arena.setSlack(into.s, rhs.s, A, into.x, cones.zero);
  cone.subtractOverH(into.z, rhs.z, into.s);
}
