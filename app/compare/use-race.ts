// Runs the contenders of a comparison, each in a worker of its own.
import { dequal } from 'dequal';
import { useEffect, useRef, useState } from 'react';
import type { RunRequest } from '../../solver-core/run/result.ts';
import { Connection } from '../../workers/client/connection.ts';
import { RunJob } from '../../workers/client/job.ts';
import type { ShownIteration, ShownResult } from '../../workers/shown.ts';
import type { ModelSource } from '../../workers/source.ts';
import { useWorkbench } from '../state/store.ts';

export interface Entrant {
  readonly source: ModelSource;
  readonly request: RunRequest;
}

export interface Standing {
  readonly iterations: readonly ShownIteration[];
  readonly result: ShownResult | null;
}

interface Lap {
  readonly entrant: Entrant;
  readonly connection: Connection;
  readonly job: RunJob;
}

const PROGRESS_MS = 150;

class Race {
  private laps: Lap[] = [];
  private timer: ReturnType<typeof setTimeout> | undefined;
  private readonly onChange: (standings: Standing[]) => void;

  constructor(onChange: (standings: Standing[]) => void) {
    this.onChange = onChange;
  }

  /** Runs that are still wanted go on. A finished one lends its warm worker to a new one; the rest are terminated. */
  enter(entrants: readonly Entrant[]): void {
    const spare = new Set(this.laps);
    const take = (wanted: (lap: Lap) => boolean): Lap | undefined => {
      const lap = [...spare].find(wanted);
      if (lap) spare.delete(lap);
      return lap;
    };
    const kept = entrants.map((entrant) => take((lap) => dequal(lap.entrant, entrant)));
    if (kept.length === this.laps.length && kept.every((lap, k) => lap === this.laps[k])) return;
    this.laps = entrants.map(
      (entrant, k) => kept[k] ?? this.start(entrant, take(({ job }) => job.result !== null)?.connection),
    );
    for (const { connection } of spare) connection.close();
    this.changed();
  }

  stop(): void {
    for (const { job } of this.laps) void job.stop();
  }

  private start(entrant: Entrant, connection = new Connection()): Lap {
    const job = new RunJob(connection, entrant.source, entrant.request, () => this.changed());
    job.resume();
    return { entrant, connection, job };
  }

  private changed(): void {
    const comparing = this.laps.some(({ job }) => !job.result);
    if (comparing !== useWorkbench.getState().comparing) useWorkbench.setState({ comparing });
    if (comparing) this.timer ??= setTimeout(() => this.publish(), PROGRESS_MS);
    else this.publish();
  }

  private publish(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    this.onChange(this.laps.map(({ job }) => ({ iterations: job.history.iterations, result: job.result })));
  }
}

/** The standings are in the entrants' order. `again` runs them all afresh. */
export function useRace(entrants: readonly Entrant[]): { standings: Standing[]; stop: () => void; again: () => void } {
  const [standings, setStandings] = useState<Standing[]>([]);
  const race = useRef(new Race(setStandings)).current;
  const spent = useWorkbench(({ budget }) => budget === 'spent');
  useEffect(() => race.enter(entrants));
  useEffect(() => () => race.enter([]), [race]);
  useEffect(() => {
    if (!spent) return;
    race.stop();
    // Once the user lets it run, it starts afresh.
    return () => race.enter([]);
  }, [race, spent]);
  const again = (): void => {
    race.enter([]);
    race.enter(entrants);
  };
  return { standings, stop: () => race.stop(), again };
}
