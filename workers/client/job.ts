// The page's side of a run: it pulls batches, which gives pause, step and stop with no shared memory.
import { resultWithoutRun, type RunRequest } from '../../solver-core/run/result.ts';
import { type Connection, Interrupted } from './connection.ts';
import { isIdle } from './idle.ts';
import { History, type ShownIteration, type ShownResult } from '../shown.ts';
import type { ModelSource } from '../source.ts';

/** A worker that has not answered a stop by now is inside a long step, and is terminated. */
const STOP_GRACE_MS = 100;

/** The result of a run whose worker is gone, from the last iteration that it announced. */
function salvaged(method: string, last: ShownIteration | undefined, failure: Error): ShownResult {
  const stopped = failure instanceof Interrupted;
  const message = stopped ? 'Stopped in the middle of a step.' : failure.message;
  // An iteration tells the objective at its own x, so that is the point to keep.
  return {
    ...resultWithoutRun(
      stopped ? 'stopped' : 'error',
      last && stopped ? `${message} The last iterate is shown, unchecked.` : message,
    ),
    method: last?.method ?? method,
    objective: last?.objective ?? null,
    lowerBound: last?.lowerBound ?? null,
    upperBound: last?.upperBound ?? null,
    x: last?.x ?? null,
    activeCount: 0,
    iterations: last?.number ?? 0,
    seconds: last?.seconds ?? 0,
  };
}

export class RunJob {
  readonly history = new History();
  result: ShownResult | null = null;
  /** How many more iterations it may take, not counting idle ones. */
  private allowance = 0;
  /** The newest iteration that was not idle. */
  private shown: ShownIteration | undefined;
  private started = false;
  private pulling: Promise<void> | null = null;
  private readonly createdAt = performance.now();

  /** It waits for `resume` or `step`. `onChange` follows each iteration, and the result. */
  constructor(
    private readonly connection: Connection,
    private readonly source: ModelSource,
    private readonly request: RunRequest,
    private readonly onChange: () => void,
  ) {
    connection.onIteration = (iteration) => {
      this.history.add(iteration);
      if (!this.shown || !isIdle(this.shown, iteration)) {
        this.shown = iteration;
        this.allowance = Math.max(this.allowance - 1, 0);
      }
      onChange();
    };
  }

  /** Whether it has gone as far as it was asked to. */
  get isWaiting(): boolean {
    return this.allowance === 0;
  }

  resume(): void {
    this.allowance = Infinity;
    this.wake();
  }

  pause(): void {
    this.allowance = 0;
  }

  /** Goes on to the next iteration that changes something. */
  step(): void {
    this.allowance = Number.isFinite(this.allowance) ? this.allowance + 1 : 1;
    this.wake();
  }

  async stop(): Promise<void> {
    if (this.result) return;
    this.pause();
    const stopping = this.attempt(() => this.connection.call((service) => service.runner.stop()));
    await this.connection.settle(STOP_GRACE_MS);
    await stopping;
  }

  /** Lets a running job go on until it is this old, then stops it. */
  async finishWithin(graceMs: number): Promise<void> {
    const timer = setTimeout(() => void this.stop(), this.createdAt + graceMs - performance.now());
    await this.pulling;
    clearTimeout(timer);
    await this.stop();
  }

  private wake(): void {
    if (!this.result) this.pulling ??= this.pull();
  }

  private async pull(): Promise<void> {
    while (!this.result && this.allowance > 0) {
      const limit = Number.isFinite(this.allowance) ? 1 : Infinity;
      const isFirst = !this.started;
      this.started = true;
      await this.attempt(() =>
        this.connection.call(({ runner }) =>
          isFirst ? runner.start(this.source, this.request, limit) : runner.advance(limit),
        ),
      );
    }
    this.pulling = null;
  }

  private async attempt(call: () => Promise<ShownResult | null>): Promise<void> {
    const result = await call().catch((failure: Error) =>
      salvaged(this.request.method ?? 'auto', this.history.iterations.at(-1), failure),
    );
    if (!result || this.result) return;
    this.result = result;
    this.onChange();
  }
}
