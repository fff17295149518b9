import { wrap, type Remote } from 'comlink';
import { watchLifeline } from '../lifeline.ts';
import type { Service } from '../service/service.ts';
import type { ShownIteration } from '../shown.ts';
import { spawnWorker } from './spawn.ts';

/** The call was given up on purpose, by terminating its worker. */
export class Interrupted extends Error {}

/** One worker, replaced whenever it dies or is terminated. Comlink never settles a call to a dead worker; this does. */
export class Connection {
  private static readonly ready = new Set<Connection>();
  onIteration: (iteration: ShownIteration) => void = () => {};
  private live: { worker: Worker; service: Remote<Service> } | null = null;
  /** Settles once the worker has loaded its script, or is gone. */
  loaded: Promise<unknown> = Promise.resolve();
  private readonly pending = new Map<Promise<unknown>, (error: Error) => void>();

  /** Those whose worker has loaded and has a call to answer. */
  static atWork(): Connection[] {
    return [...Connection.ready].filter(({ pending }) => pending.size > 0);
  }

  /** Starts the worker ahead of its first call. */
  open(): Remote<Service> {
    if (this.live) return this.live.service;
    const worker = spawnWorker();
    const fail = (cause: string): void => {
      if (this.live?.worker !== worker) return;
      this.close(new Error(`The solver's worker failed (${cause}). The next run starts a new one.`));
    };
    worker.addEventListener('message', ({ data }: MessageEvent<{ iteration?: ShownIteration; lifeline?: string }>) => {
      if (data.iteration && this.live?.worker === worker) this.onIteration(data.iteration);
      if (data.lifeline) watchLifeline(data.lifeline, () => fail('the browser ended it'));
    });
    worker.addEventListener('error', (event) => {
      event.preventDefault();
      fail(event.message || 'it could not be loaded');
    });
    this.live = { worker, service: wrap<Service>(worker) };
    const { service } = this.live;
    this.loaded = this.call(() => service.ready()).then(
      () => this.live?.worker === worker && Connection.ready.add(this),
      () => {},
    );
    return service;
  }

  call<T>(work: (service: Remote<Service>) => Promise<T>): Promise<T> {
    let fail: (error: Error) => void = () => {};
    const call = new Promise<T>((resolve, reject) => {
      fail = reject;
      work(this.open()).then(resolve, reject);
    }).finally(() => this.pending.delete(call));
    this.pending.set(call, fail);
    return call;
  }

  /** Gives the calls under way some time to end, and terminates the worker if they do not. */
  async settle(graceMs: number): Promise<void> {
    // A worker that is still loading is not stuck, and a new one would be no quicker.
    await this.loaded;
    const timer = setTimeout(() => this.close(), graceMs);
    await Promise.allSettled(this.pending.keys());
    clearTimeout(timer);
  }

  close(reason: Error = new Interrupted('The work was interrupted.')): void {
    this.live?.worker.terminate();
    this.live = null;
    Connection.ready.delete(this);
    for (const fail of this.pending.values()) fail(reason);
  }
}
