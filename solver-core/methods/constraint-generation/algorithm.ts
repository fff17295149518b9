import type { Problem } from '../../model/problem.ts';
import type { Run, Settings } from '../../protocol/method.ts';
import { type GenerationDetail, Recorder } from './view/detail.ts';
import { Oracle } from './oracle/oracle.ts';
import { CentralPath } from './centring/path.ts';
import { ALPHA } from './centring/recovery.ts';
import { reachable, SCHEDULES } from './schedule.ts';
import { Space } from './space.ts';
import { type Changes, StoppingTest } from './stopping.ts';
import { NoTangent } from './oracle/tangents.ts';
import { Verdicts } from './evidence/verdicts.ts';

const MAX_CUTS = 20_000;

const BOX_AT_LIMIT = 'The artificial box still binds at its widest, but no ray shows the problem to be unbounded.';

/** Oskoorouchi, Ghaffari and Terlaky, Algorithm 1. */
export function* constraintGeneration(problem: Problem, settings: Settings): Run<GenerationDetail> {
  const space = new Space(problem);
  const oracle = new Oracle(problem, space, settings);
  const path = new CentralPath(space);
  const verdicts = new Verdicts(problem, space, path, oracle, settings);
  const stopping = new StoppingTest(problem, path, oracle, verdicts);
  const recorder = new Recorder(problem, space, path, oracle, verdicts);
  const schedule = SCHEDULES[String(settings.options.schedule)];
  const evident = verdicts.evident();
  if (evident) return evident;

  try {
    path.dualNewton(path.centre.y, path.centre.mu);
    let next: Changes = { cuts: oracle.separate(path.centre.y, false).cuts, binding: [] }; // Step 1
    while (path.cuts.length < MAX_CUTS) {
      const [before, { cuts, binding }] = [path.centre, next];
      const impossible = verdicts.impossible(cuts);
      if (impossible) return impossible;
      const roomyMu = path.widen(binding);
      if (binding.length > 0 && roomyMu === 0) return verdicts.stalled(BOX_AT_LIMIT);

      const recovery = cuts.length > 0 ? path.add(cuts) : null; // Step 2, with (5) and (6)
      const depth = Math.max(0, ...(recovery?.depths ?? []));
      const scheduled = schedule(path.cuts.length, depth) * before.mu;
      const mu = Math.max(reachable(scheduled, depth), roomyMu, 0.9 * stopping.lastMu);
      const centring = // Step 3
        recovery && depth >= ALPHA ? path.primalNewton(recovery.x, mu) : path.dualNewton(recovery?.y ?? before.y, mu);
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
      const decision = stopping.decide(inspection);
      if ('status' in decision) return decision;
      next = decision;
    }
    return verdicts.stalled(`The relaxation has grown to its limit of ${MAX_CUTS} cuts.`);
  } catch (error) {
    if (error instanceof NoTangent) return verdicts.stalled(error.message);
    throw error;
  }
}
