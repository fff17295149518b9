import type { Arena } from '../linalg/arena.ts';
import { PackedPoint } from './packed-point.ts';
import type { ConeProgram, ConeQuality } from './program.ts';
import { CONIC_TOLERANCES } from './tolerances.ts';

/**
 * A point of the homogeneous embedding, which asks for
 *
 *     Px + A'z + q tau = 0        Ax + s - b tau = 0        kappa + q'x + b'z + x'Px / tau = 0
 *
 * With tau > 0, (x, s, z) / tau solves the program. With kappa > 0, x or z proves that it has no solution.
 */
export class Iterate extends PackedPoint {
  tau = 1;
  kappa = 1;
  /** What the first two equations leave, as of the last `measure`. */
  readonly dualError: Float64Array;
  readonly primalError: Float64Array;
  /** s'z + tau kappa */
  complementarity = 0;
  private readonly Px: Float64Array;
  private readonly dualTerms: Float64Array;

  constructor(
    private readonly program: ConeProgram,
    private readonly arena: Arena,
  ) {
    super(program, arena);
    this.dualError = arena.reals(this.x.length);
    this.primalError = arena.reals(this.s.length);
    this.Px = arena.reals(this.x.length);
    this.dualTerms = arena.reals(this.x.length);
  }

  /** Updates the errors. The objectives are divided by `cost`, the factor by which the program's was scaled. */
  measure(cost: number): ConeQuality {
    const { P, q, b, constant } = this.program;
    const { x, s, z, tau, Px, dualError, dualTerms, primalError, arena } = this;
    const { rows, start, column, value } = this.program.A;
    const { kernels } = arena;
    arena.clear(Px);
    arena.addSymmetricProduct(Px, P, x);
    const primalResidual = kernels.primalErrors(primalError, rows, start, column, value, x, s, b, tau);
    const dualResidual = kernels.dualErrors(dualError, dualTerms, x.length, rows, start, column, value, z, Px, q, tau);
    this.complementarity = arena.dot(s, z) + tau * this.kappa;
    const quadratic = P ? arena.dot(x, Px) / (2 * tau * tau) : 0;
    return {
      primalObjective: (constant + arena.dot(q, x) / tau + quadratic) / cost,
      dualObjective: (constant - arena.dot(b, z) / tau - quadratic) / cost,
      primalResidual,
      dualResidual,
    };
  }

  /** How far z is from proving that no x is feasible: |A'z| against b'z and against z itself. */
  primalCertificateError(): number {
    const { arena, dualTerms: product } = this;
    arena.setScaled(product, 1, this.dualError);
    arena.addScaled(product, -1, this.Px);
    const error = arena.kernels.maxAbsOfSum(product, -this.tau, this.program.q, product.length);
    return this.relativeToDescent(error, this.program.b, this.z);
  }

  /** How far x is from being a ray of descent: |Px| and |Ax + s| against q'x and against x itself. */
  dualCertificateError(): number {
    const { arena, primalError } = this;
    const error = arena.kernels.maxAbsOfSum(primalError, this.tau, this.program.b, primalError.length);
    return this.relativeToDescent(Math.max(error, arena.maxAbs(this.Px)), this.program.q, this.x);
  }

  /** Infinite unless the descent -cost'ray is positive beyond doubt from rounding. */
  private relativeToDescent(error: number, cost: Float64Array, ray: Float64Array): number {
    const { arena } = this;
    const { certificateDescent, certificateRounding, roundingWeight } = CONIC_TOLERANCES;
    const descent = -arena.dot(cost, ray);
    if (!(descent > certificateDescent * arena.kernels.absoluteDot(cost, ray, ray.length))) return Infinity;
    const size = arena.maxAbs(ray);
    // An error that is mere rounding cannot be made smaller, and is excused in part.
    return Math.max(error / size, (error <= certificateRounding * size ? roundingWeight : 1) * (error / descent));
  }
}
