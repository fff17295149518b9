import { HEAP } from '../linalg/arena.ts';
import { dot } from '../linalg/vector.ts';
import { equilibrate, scaled, unscale } from './equilibrate.ts';
import { Iterate } from './iterate.ts';
import { copyOf, PackedPoint } from './packed-point.ts';
import type { ConePoint, ConeProgram, ConeRun, ConeSettings } from './program.ts';
import { Progress } from './progress.ts';
import { SmoothedEquation } from './smoothing/equation.ts';
import { CONIC_TOLERANCES } from './tolerances.ts';

export interface SmoothingSettings extends Omit<ConeSettings, 'linearSolver'> {
  /** Any point will do, in the cones or not. The origin when absent. */
  readonly start?: Omit<ConePoint, 's'>;
}

/**
 * Smoothing and regularization for the KKT conditions, after Hayashi, Yamashita and Fukushima. An iteration solves the
 * smoothed equation by Newton's method, then tightens it. A good start begins with a tight one. The algebra is dense.
 */
export function* smoothingNewton(original: ConeProgram, { tolerance, accept, start }: SmoothingSettings): ConeRun {
  const scaling = equilibrate(original, HEAP);
  const { program, cost } = scaling;
  const iterate = new Iterate(program, HEAP);
  const equation = new SmoothedEquation(program, iterate);
  const progress = new Progress(scaling, tolerance);
  const shown = new PackedPoint(program, HEAP);
  const point = (): ConePoint => unscale(shown, scaling, iterate, 1);

  if (start) {
    const { x, z } = scaled(scaling, start);
    iterate.x.set(x);
    iterate.z.set(z);
  }
  equation.completeSlack();
  iterate.measure(cost);
  const residual = Math.sqrt(dot(iterate.dualError, iterate.dualError) + dot(iterate.primalError, iterate.primalError));

  for (let level = residual < 1 ? residual : 1; !progress.finished; level *= CONIC_TOLERANCES.smoothingDecrease) {
    const mu = Math.sqrt(Math.max(level, CONIC_TOLERANCES.minMuSquared));
    const stepLength = equation.solve(mu, Math.max(level, CONIC_TOLERANCES.minEpsilon));
    // Without a solution, the point runs off along a certificate. There the dual objective passes the primal one.
    iterate.kappa = Math.max(0, -dot(program.q, iterate.x) - dot(program.b, iterate.z));
    const quality = iterate.measure(cost);
    const withinTolerance = progress.record(iterate, quality);
    yield { ...quality, mu, stepLength, linearSolver: 'dense', point };
    if (!withinTolerance) continue;
    const candidate = { ...quality, ...copyOf(point()) };
    if (accept?.(candidate) ?? true) return { ...candidate, status: 'solved', iterations: progress.iterations };
  }
  return progress.conclusion();
}
