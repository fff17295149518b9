import type { Arena } from '../linalg/arena.ts';
import type { Cone } from './cones/cone.ts';
import { ExtendedSolver } from './linear-solvers/extended.ts';
import type { LinearSolver } from './linear-solvers/linear-solver.ts';
import { PackedPoint } from './packed-point.ts';
import type { ConePoint, ConeProgram } from './program.ts';
import { CONIC_TOLERANCES } from './tolerances.ts';

/** A few refinements do until a more careful factorization has failed as well. */
const [FEW_REFINEMENTS, MANY_REFINEMENTS] = [2, 8];

/** A refinement step, with the change that it makes to the equations. */
interface Refinement {
  readonly step: PackedPoint;
  readonly image: Float64Array;
}

/**
 * The Newton equations without regularization. The linear solver is their preconditioner, and each refinement is made
 * orthogonal to the earlier ones (generalized conjugate residuals), so that a few bad pivots cost a few steps.
 */
export class NewtonSystem {
  /** The errors that a solution may leave in the dual equation and in the equalities. Set them before `solve`. */
  allowedDual = 0;
  allowedPrimal = 0;
  /** Whether the last solution needed refinement. */
  wasRefined = false;
  /** Both errors, one after the other, in units of what is allowed. */
  private readonly error: Float64Array;
  private readonly errorAsRhs: PackedPoint;
  private readonly refinements: Refinement[] = [];
  private maxRefinements = FEW_REFINEMENTS;
  private failures = 0;
  private triedExtended = false;

  constructor(
    private readonly program: ConeProgram,
    private readonly cone: Cone,
    public solver: LinearSolver,
    private readonly arena: Arena,
  ) {
    this.error = arena.reals(program.A.columns + program.cones.zero);
    this.errorAsRhs = new PackedPoint(program, arena);
  }

  /** Turns to a more careful way of solving, from the next factorization on. False if there is none left. */
  fallBack(): boolean {
    const isFirstTime = this.failures++ === 0;
    if (!isFirstTime && this.maxRefinements === FEW_REFINEMENTS) {
      this.maxRefinements = MANY_REFINEMENTS;
      return true;
    }
    if (this.solver.fallBack() || isFirstTime) return true;
    if (this.triedExtended) return false;
    this.triedExtended = true;
    const extended = ExtendedSolver.ifAffordable(this.program, this.cone);
    if (extended) this.solver = extended;
    return extended !== null;
  }

  /** Returns the error that is left, in units of what is allowed. */
  solve(rhs: ConePoint, into: PackedPoint): number {
    const { error, errorAsRhs, allowedDual, allowedPrimal, arena } = this;
    const { addScaledAt, setScaledAt } = arena.kernels;
    const [n, equalities] = [rhs.x.length, this.program.cones.zero];
    this.solver.solve(rhs, into);
    this.apply(into, error, -1);
    addScaledAt(error, 0, 1 / allowedDual, rhs.x, 0, n);
    addScaledAt(error, n, 1 / allowedPrimal, rhs.s, 0, equalities);

    let largest = arena.maxAbs(error);
    this.wasRefined = largest > 1;
    for (let count = 0; count < this.maxRefinements && largest > 1; count++) {
      setScaledAt(errorAsRhs.x, 0, allowedDual, error, 0, n);
      setScaledAt(errorAsRhs.s, 0, allowedPrimal, error, n, equalities);
      const { step, image } = this.nextRefinement(count);
      const along = arena.dot(image, error);
      const length = along / arena.dot(image, image);
      if (!(length * along > (1 - CONIC_TOLERANCES.refinementStall ** 2) * arena.dot(error, error))) break;
      arena.addScaled(into.all, length, step.all);
      arena.addScaled(error, -length, image);
      largest = arena.maxAbs(error);
    }
    return largest;
  }

  private nextRefinement(count: number): Refinement {
    const { refinements, arena } = this;
    refinements[count] ??= { step: new PackedPoint(this.program, arena), image: arena.reals(this.error.length) };
    const { step, image } = refinements[count];
    this.solver.solve(this.errorAsRhs, step);
    this.apply(step, image, 1);
    for (let k = 0; k < count; k++) {
      const earlier = refinements[k];
      const overlap = arena.dot(image, earlier.image) / arena.dot(earlier.image, earlier.image);
      arena.addScaled(image, -overlap, earlier.image);
      arena.addScaled(step.all, -overlap, earlier.step.all);
    }
    return refinements[count];
  }

  /** The left-hand sides of the dual equation and of the equalities, signed, in units of what is allowed. */
  private apply({ x, z }: ConePoint, into: Float64Array, sign: 1 | -1): void {
    const { arena } = this;
    const { P, A, cones } = this.program;
    const { setSlack, setScaledAt } = arena.kernels;
    arena.clear(into);
    arena.addSymmetricProduct(into, P, x);
    arena.addTransposedProduct(into, 1, A, z);
    setScaledAt(into, 0, sign / this.allowedDual, into, 0, x.length);
    if (cones.zero === 0) return;
    const equalities = into.subarray(x.length);
    setSlack(equalities, equalities, 0, cones.zero, A.start, A.column, A.value, x);
    arena.setScaled(equalities, -sign / this.allowedPrimal, equalities);
  }
}
