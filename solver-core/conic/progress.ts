import { dot } from '../linalg/vector.ts';
import { unscale, type Equilibrated } from './equilibrate.ts';
import type { Iterate } from './iterate.ts';
import { copyOf, PackedPoint } from './packed-point.ts';
import type { ConeQuality, ConeSolution, ConeStatus } from './program.ts';
import { CONIC_TOLERANCES } from './tolerances.ts';

const MAX_ITERATIONS = 300;
/** The method has stalled after this many iterations without progress, or after the fewer once it has a verdict. */
const MAX_STALLED = 15;
const MAX_STALLED_WITH_VERDICT = 3;

/** The best point seen for one of the three possible verdicts. */
class Candidate {
  error = Infinity;
  quality: ConeQuality = { primalObjective: NaN, dualObjective: NaN, primalResidual: NaN, dualResidual: NaN };
  point: PackedPoint | null = null;
  /** The error when progress was last made. */
  errorAtProgress = Infinity;

  constructor(readonly status: ConeStatus) {}
}

/** Judges each iterate, keeps the best ones, and tells when going on is useless. */
export class Progress {
  iterations = -1;
  private stalled = 0;
  private complementarity = Infinity;
  private leastComplementarity = 0;
  private readonly optimum = new Candidate('solved');
  private readonly infeasibility = new Candidate('primal-infeasible');
  private readonly ray = new Candidate('dual-infeasible');

  constructor(
    private readonly scaling: Equilibrated,
    private readonly tolerance: number,
  ) {}

  /** Takes note of a measured iterate, and tells whether it is within tolerance. */
  record(point: Iterate, quality: ConeQuality): boolean {
    const { primalObjective, dualObjective, primalResidual, dualResidual } = quality;
    const { tau, kappa } = point;
    this.iterations++;
    this.stalled++;
    // Residuals can make the two objectives agree by chance, so the complementarity must be small too.
    const products = (point.complementarity - tau * kappa) / (tau * tau * this.scaling.cost);
    const gap = Math.max(Math.abs(primalObjective - dualObjective), products);
    const size = Math.max(1, Math.min(Math.abs(primalObjective), Math.abs(dualObjective)));
    const error = Math.max(primalResidual, dualResidual, gap / size);
    this.offer(this.optimum, error, point, quality, tau);
    if (kappa > tau) {
      this.offer(this.infeasibility, point.primalCertificateError(), point, quality, 1);
      this.offer(this.ray, point.dualCertificateError(), point, quality, 1);
    }
    // Far from the solution the relative gap may stand still while the point is on its way.
    const { minComplementarity, largeError, complementarityDecrease } = CONIC_TOLERANCES;
    if (this.iterations === 0) this.leastComplementarity = minComplementarity * point.complementarity;
    if (
      error > largeError &&
      !this.hasVerdict &&
      point.complementarity < complementarityDecrease * this.complementarity
    ) {
      this.complementarity = Math.max(point.complementarity, this.leastComplementarity);
      if (point.complementarity > this.leastComplementarity) this.stalled = 0;
    }
    return error <= this.tolerance;
  }

  private get hasVerdict(): boolean {
    return (
      this.optimum.error <= this.tolerance ||
      Math.min(this.infeasibility.error, this.ray.error) <= CONIC_TOLERANCES.certificateAtStall
    );
  }

  get finished(): boolean {
    return (
      Math.min(this.infeasibility.error, this.ray.error) <= CONIC_TOLERANCES.certificate ||
      this.stalled >= (this.hasVerdict ? MAX_STALLED_WITH_VERDICT : MAX_STALLED) ||
      this.iterations >= MAX_ITERATIONS
    );
  }

  /** The verdict that the iterates support. It ends the record. */
  conclusion(): ConeSolution {
    const { optimum, infeasibility, ray, scaling, iterations } = this;
    const solved = optimum.error <= this.tolerance;
    const best =
      (!solved && [infeasibility, ray].find(({ error }) => error <= CONIC_TOLERANCES.certificateAtStall)) || optimum;
    const point = best.point ?? new PackedPoint(scaling.program, scaling.arena);
    let divisor = 1;
    if (best === infeasibility) divisor = -dot(scaling.program.b, point.z) / scaling.cost;
    if (best === ray) divisor = -dot(scaling.program.q, point.x) / scaling.cost;
    const status = best === optimum && !solved ? 'stalled' : best.status;
    return { status, iterations, ...best.quality, ...copyOf(unscale(point, scaling, point, divisor)) };
  }

  private offer(candidate: Candidate, error: number, point: Iterate, quality: ConeQuality, divisor: number): void {
    if (!(error < candidate.error)) return;
    if (error < CONIC_TOLERANCES.errorDecrease * candidate.errorAtProgress) {
      candidate.errorAtProgress = error;
      this.stalled = 0;
    }
    candidate.error = error;
    candidate.quality = quality;
    if (candidate !== this.optimum && error > CONIC_TOLERANCES.certificateAtStall) return;
    candidate.point ??= new PackedPoint(this.scaling.program, this.scaling.arena);
    this.scaling.arena.setScaled(candidate.point.all, 1 / divisor, point.all);
  }
}
