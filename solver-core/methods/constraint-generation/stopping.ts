// The paper's loop ends on μ alone. This one also needs a feasible y, a bound near it, and a box that does not bind.
import type { Problem } from '../../model/problem.ts';
import type { Ray } from '../../verify/unbounded/path.ts';
import type { Outcome } from '../../protocol/method.ts';
import type { CutCombination } from './evidence/combination.ts';
import type { LinearCut } from './oracle/cut.ts';
import type { Findings, Oracle } from './oracle/oracle.ts';
import type { CentralPath } from './centring/path.ts';
import type { Verdicts } from './evidence/verdicts.ts';
import { GENERATION_TOLERANCES } from './tolerances.ts';

/** After this many iterations at the last μ for each variable, cuts within the tolerance are let pass. */
const MAX_FINAL_ITERATIONS = 30;
const NO_BOUND =
  'The centre is feasible, but the cuts give no bound near its objective: the optimum may not be attained.';

/** What is known at a new centre. */
export interface Inspection {
  readonly found: Findings;
  readonly bound: CutCombination | null;
  /** The artificial sides that hold a feasible centre back. */
  readonly binding: readonly number[];
  readonly hasSmallMu: boolean;
  /** Both hold only if `found` has no cuts. */
  readonly isOptimal: boolean;
  readonly ray: Ray | null;
}

/** What the next iteration changes in the relaxation: cuts to add, and sides of the box to move out. */
export interface RelaxationChanges {
  readonly cuts: readonly LinearCut[];
  readonly binding: readonly number[];
}

export class GenerationStopping {
  private fraction = GENERATION_TOLERANCES.gap;
  private finalIterations = 0;

  constructor(
    private readonly problem: Problem,
    private readonly path: CentralPath,
    private readonly oracle: Oracle,
    private readonly verdicts: Verdicts,
  ) {}

  /** Lemma 6: below this μ, a feasible y is an ε-maximizer. */
  get thresholdMu(): number {
    const n = this.path.cuts.length;
    return (this.fraction * this.verdicts.allowedGap) / (n + Math.sqrt(n) || 1);
  }

  /** Asks the oracle for cuts at the centre, and the proof too where a verdict hangs on its finding none. */
  inspect(): Inspection {
    const { problem, path, oracle, verdicts } = this;
    const { y, mu } = path.centre;
    const hasSmallMu = mu < this.thresholdMu;
    if (hasSmallMu && ++this.finalIterations > MAX_FINAL_ITERATIONS * (y.length + 1)) path.isLoosened = true;
    let found = oracle.separate(y, path.isLoosened);
    const seemsFeasible = found.cuts.length === 0;
    const bound = verdicts.note(path.bound(seemsFeasible), seemsFeasible);
    const binding = seemsFeasible ? path.bindingSides(bound) : [];
    const isOptimal = seemsFeasible && hasSmallMu && verdicts.closesGap(bound);
    const ray = binding.length > 0 && !bound ? verdicts.ray() : null;
    const needsProof = isOptimal || ray !== null || (binding.length > 0 && oracle.isRandom);
    if (needsProof && problem.semiInfinite.length > 0) found = oracle.prove(y, path.isLoosened);
    return { found, bound, binding, hasSmallMu, isOptimal, ray };
  }

  decide({ found, bound, binding, hasSmallMu, isOptimal, ray }: Inspection): Outcome | RelaxationChanges {
    const { path, oracle, verdicts } = this;
    if (found.cuts.length > 0) return { cuts: found.cuts, binding: [] };
    if (isOptimal && bound) return verdicts.optimal(bound, found.proof?.x);
    if (ray) return verdicts.unbounded(ray, found.proof?.x);
    if (!hasSmallMu || binding.length > 0) return { cuts: [], binding };

    if ((this.fraction /= 10) < GENERATION_TOLERANCES.minGap) return verdicts.stalled(NO_BOUND);
    if (bound) return { cuts: [], binding: [] };
    // The cuts that a bound needs lie where the centres have not been: beside them by symmetry, or beyond the box.
    if (this.fraction <= GENERATION_TOLERANCES.gap / 50) return { cuts: [], binding: path.artificialSides() };
    return { cuts: path.projectionsOntoSides().flatMap((far) => oracle.separate(far, true).cuts), binding: [] };
  }
}
