// The worker's side of a run. A worker has one run at a time.
import type { RunHandle, RunRequest, RunResult } from '../../solver-core/run/result.ts';
import { startRun } from '../../solver-core/run/driver.ts';
import { toReport } from '../../solver-core/run/report.ts';
import { shownIteration, shownResult } from './abridge.ts';
import { problemOf } from './readings.ts';
import type { ShownIteration, ShownResult } from '../shown.ts';
import type { ModelSource } from '../source.ts';

/** The worker looks at its messages at least this often, unless one iteration takes longer. */
const BATCH_MS = 25;
/** A worker that replaces a dead one knows nothing of its run. */
const LOST = "The solver's worker failed while the run was paused. The next run starts afresh.";

export class Runner {
  private handle: RunHandle | null = null;
  private result: RunResult | null = null;
  private readSeconds = 0;

  /** Each iteration is announced at once, so that none is lost if the worker is terminated during the next. */
  constructor(private readonly announce: (iteration: ShownIteration) => void) {}

  /** Goes straight on to the first batch, which then need not wait for a busy page to ask. */
  start(source: ModelSource, request: RunRequest, limit: number): ShownResult | null {
    const began = performance.now();
    const problem = problemOf(source);
    this.readSeconds = (performance.now() - began) / 1000;
    this.result = null;
    this.handle = startRun(problem, request);
    return this.advance(limit);
  }

  /** Carries out one batch of at most `limit` iterations. Returns the result once there is one. */
  advance(limit: number): ShownResult | null {
    if (!this.handle && !this.result) throw new Error(LOST);
    const deadline = performance.now() + BATCH_MS;
    for (let count = 0; this.handle && count < limit && performance.now() < deadline; count++) {
      const next = this.handle.next();
      if (next.done) this.finish(next.value);
      else this.announce(shownIteration(next.value));
    }
    return this.result && shownResult(this.result);
  }

  stop(): ShownResult | null {
    if (!this.handle && !this.result) throw new Error(LOST);
    if (this.handle) this.finish(this.handle.stop());
    return this.result && shownResult(this.result);
  }

  /** The command line's JSON. The page's copy of a result is cut short, so the whole one serves if it is still here. */
  report(source: ModelSource, shown: RunResult): Blob {
    const whole = this.result?.seconds === shown.seconds ? this.result : shown;
    const report = toReport(problemOf(source), whole, this.readSeconds);
    return new Blob([JSON.stringify(report, null, 2)], { type: 'application/json' });
  }

  private finish(result: RunResult): void {
    this.result = result;
    this.handle = null;
  }
}
