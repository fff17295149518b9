import type { Problem } from '../../model/problem.ts';
import type { Run, Settings } from '../../protocol/method.ts';
import { type GenerationDetail, Recorder } from './steps.ts';
import { Oracle } from './oracle/oracle.ts';
import { CentralPath } from './centring/path.ts';
import { ALPHA } from './centring/recovery.ts';
import { Space } from './space.ts';
import { type RelaxationChanges, GenerationStopping } from './stopping.ts';
import { NoTangent } from './oracle/cut.ts';
import { Verdicts } from './evidence/verdicts.ts';
import { GENERATION_TOLERANCES } from './tolerances.ts';

/** μ⁺/μ for a relaxation of n inequalities, whose newest cuts have this greatest depth d; zero without new cuts. */
type Schedule = (n: number, depth: number) => number;

const SCHEDULES: Readonly<Record<string, Schedule>> = {
  'short-step': (n) => 1 - 1 / (9 * Math.sqrt(n || 1)),
  // Deep cuts mean that the relaxation is still a poor approximation at this μ, so μ then falls slowly.
  'long-step': (_, depth) => (depth === 0 ? 0.1 : depth < ALPHA ? 0.3 : depth < 2 * ALPHA ? 0.7 : 0.99),
};

/** A cut deeper than this is out of the primal Newton procedure's reach. */
const MAX_DEPTH = 1000;
const DEPTH_AFTER_RAISING = 100;

/** Raises μ after a cut that is far too deep for it, as when the proof finds what the oracle had missed. */
const reachable = (mu: number, depth: number): number => (depth > MAX_DEPTH ? (mu * depth) / DEPTH_AFTER_RAISING : mu);

const MAX_CUTS = 20_000;

const BOX_AT_LIMIT = 'The artificial box still binds at its widest, but no ray shows the problem to be unbounded.';

/** Oskoorouchi, Ghaffari and Terlaky, Algorithm 1. */
export function* constraintGeneration(problem: Problem, settings: Settings): Run<GenerationDetail> {
  const space = new Space(problem);
  const oracle = new Oracle(problem, space, settings);
  const path = new CentralPath(space);
  const verdicts = new Verdicts(problem, space, path, oracle, settings);
  const stopping = new GenerationStopping(problem, path, oracle, verdicts);
  const recorder = new Recorder(problem, space, path, oracle, verdicts);
  const schedule = SCHEDULES[String(settings.options.schedule)];
  const presolved = verdicts.presolve();
  if (presolved) return presolved;

  try {
    path.dualNewton(path.centre.y, path.centre.mu);
    let next: RelaxationChanges = { cuts: oracle.separate(path.centre.y, path.isLoosened).cuts, binding: [] }; // Step 1
    while (path.cuts.length < MAX_CUTS) {
      const [before, { cuts, binding }] = [path.centre, next];
      // Not in the paper: a cut with no normal is a conflict, and sides of the box that hold y back move out.
      const impossible = verdicts.impossible(cuts);
      if (impossible) return impossible;
      const widenedMu = path.widen(binding);
      if (binding.length > 0 && widenedMu === 0) return verdicts.stalled(BOX_AT_LIMIT);

      const recovery = cuts.length > 0 ? path.add(cuts) : null; // Step 2, with (5) and (6)
      const depth = Math.max(0, ...(recovery?.depths ?? []));
      const scheduled = schedule(path.cuts.length, depth) * before.mu;
      // Step 2's new μ. It rises after a very deep cut or a wider box, and ends just below Lemma 6's threshold.
      const mu = Math.max(
        reachable(scheduled, depth),
        widenedMu,
        GENERATION_TOLERANCES.minMuFraction * stopping.thresholdMu,
      );
      const centring = // Step 3
        recovery && depth >= ALPHA ? path.primalNewton(recovery.x, mu) : path.dualNewton(recovery?.y ?? before.y, mu);
      // Not in the paper: with no centre, either the cuts conflict or the path is sought afresh.
      const rescue = centring.centre ? null : path.rescue(centring);
      if (rescue === 'lost') return verdicts.stalled('Rounding errors hid the central path.');
      if (rescue && rescue !== 'restarted') return verdicts.infeasible(rescue);

      const inspection = stopping.inspect(); // Step 1, for the next iteration
      yield recorder.step({
        ...inspection,
        before,
        cuts,
        recovery,
        widened: binding.length,
        isRestart: rescue !== null,
      });
      const decision = stopping.decide(inspection); // The paper's test of (n + √n)μ against ε
      if ('status' in decision) return decision;
      next = decision;
    }
    return verdicts.stalled(`The relaxation has grown to its limit of ${MAX_CUTS} cuts.`);
  } catch (error) {
    if (error instanceof NoTangent) return verdicts.stalled(error.message);
    throw error;
  }
}
