// Cuts iterations and results down, in the worker, to what the page can show.
import type { Iteration, RunResult } from '../../solver-core/run/result.ts';
import { toTraceRow } from '../../solver-core/run/trace.ts';
import { evenSample, type ShownIteration, type ShownResult } from '../shown.ts';

const MAX_INDICES = 300;
const MAX_ACTIVE = 200;
const MAX_MULTIPLIER_LENGTH = 100;

export const shownIteration = (iteration: Iteration): ShownIteration => ({
  ...iteration,
  kept: evenSample(iteration.kept, MAX_INDICES),
  added: evenSample(iteration.added, MAX_INDICES),
  dropped: evenSample(iteration.dropped, MAX_INDICES),
  keptCount: iteration.kept.length,
  traceRow: toTraceRow(iteration),
});

export const shownResult = (result: RunResult): ShownResult => ({
  ...result,
  active: result.active
    .slice(0, MAX_ACTIVE)
    .map((active) => ({ ...active, multiplier: active.multiplier.slice(0, MAX_MULTIPLIER_LENGTH) })),
  activeCount: result.active.length,
});
