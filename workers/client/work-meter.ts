// Measures the workers' work in the time that it would take on an idle laptop. Browsers tell no processor time, and a
// worker inside a long step reports nothing. So one more worker, the pacer, does fixed pieces of work beside them: a
// slow or busy device holds it back as much as it does them.
import { PACE_MS } from '../pace.ts';

const TICK_MS = 100;
/** Most runs end sooner, and never need a pacer. This time is counted in full. */
const UNPACED_MS = 1000;
/** However slow the device, and even if the pacer fails, work ends after this many times its allowance. */
const MAX_SLOWDOWN = 12;

export interface Pacer {
  /** Does one piece of work. */
  readonly pace: () => Promise<unknown>;
  readonly close: () => void;
}

export class WorkMeter {
  private workMs = 0;
  /** Counted in ticks, so a device that sleeps or a page that hangs adds nothing. */
  private busyMs = 0;
  private pacing = false;
  private timer: ReturnType<typeof setInterval> | undefined;

  /** `isBusy` tells whether a worker is at work, as against loading or waiting. */
  constructor(
    private readonly allowanceMs: number,
    private readonly isBusy: () => boolean,
    private readonly pacer: Pacer,
    private readonly onSpent: () => void,
  ) {}

  resume(): void {
    this.timer ??= setInterval(() => this.tick(), TICK_MS);
  }

  pause(): void {
    clearInterval(this.timer);
    this.timer = undefined;
    this.pacer.close();
  }

  private tick(): void {
    if (!this.isBusy()) return;
    this.busyMs += TICK_MS;
    if (this.busyMs <= UNPACED_MS) this.workMs += TICK_MS;
    else if (!this.pacing) void this.keepPace();
    if (this.workMs < this.allowanceMs && this.busyMs < MAX_SLOWDOWN * this.allowanceMs) return;
    this.pause();
    this.onSpent();
  }

  private async keepPace(): Promise<void> {
    this.pacing = true;
    try {
      while (this.timer !== undefined && this.isBusy() && this.workMs < this.allowanceMs) {
        const began = performance.now();
        await this.pacer.pace();
        // A faster device still gets its full time.
        this.workMs += Math.min(PACE_MS, performance.now() - began);
      }
    } catch {
      // The pacer was closed or has failed. The next tick starts another if there is still work.
    }
    this.pacing = false;
  }
}
