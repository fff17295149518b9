// Solves the model in each formulation. One worker takes them in turn, so the times compare and memory stays bounded.
import { useEffect, useState } from 'react';
import { FORMULATIONS } from '../../../solver-core/reformulate/formulation.ts';
import { Connection } from '../../../workers/client/connection.ts';
import { RunJob } from '../../../workers/client/job.ts';
import type { ShownResult } from '../../../workers/shown.ts';
import type { ShownRun } from '../../state/store.ts';

export interface FormulationTrial {
  readonly iterations: number;
  readonly result: ShownResult | null;
}

/** A first trial that ends sooner than this is repeated. */
const WARM_SECONDS = 1;

type Subject = Pick<ShownRun, 'source' | 'request'>;

/** Returns a function that ends the trials. */
function startTrials(
  { source, request }: Subject,
  onChange: (trials: readonly FormulationTrial[]) => void,
): () => void {
  const connection = new Connection();
  const trials: FormulationTrial[] = [];
  let isEnded = false;
  const end = (): void => {
    isEnded = true;
    connection.close();
  };
  // A fresh worker runs slowly until its code is compiled, which would count against the first formulation.
  const start = (k: number, isWarmUp = false): void => {
    const options = { ...request.options, formulation: FORMULATIONS[k] };
    const job = new RunJob(connection, source, { ...request, method: 'interior-point', options }, () => {
      if (isEnded) return;
      if (isWarmUp && job.result && job.result.seconds < WARM_SECONDS) return start(k);
      trials[k] = { iterations: job.history.iterations.at(-1)?.number ?? 0, result: job.result };
      onChange([...trials]);
      // A large solve leaves much memory behind, and only the worker's end gives it back at once.
      if (job.result && job.result.seconds >= WARM_SECONDS) connection.close();
      if (job.result && k + 1 < FORMULATIONS.length) start(k + 1);
      else if (job.result) end();
    });
    job.resume();
  };
  start(0, true);
  return end;
}

/** The trials that have begun, in the order of `FORMULATIONS`. `key` tells one subject from another; null runs nothing. */
export function useTrials(key: string | null, { source, request }: Subject): readonly FormulationTrial[] {
  const [subject, setSubject] = useState({ key, source, request });
  const [shown, setShown] = useState<{ subject: Subject; trials: readonly FormulationTrial[] }>();
  if (subject.key !== key) setSubject({ key, source, request });
  useEffect(() => {
    if (subject.key !== null) return startTrials(subject, (trials) => setShown({ subject, trials }));
  }, [subject]);
  return shown?.subject === subject ? shown.trials : [];
}
