import { dequal } from 'dequal';
import { reader } from '../state/session.ts';
import type { WorkbenchState } from '../state/store.ts';

/** A finite problem needs no run. A semi-infinite one needs its own, ended, to supply the indices. */
export function cbfMaker({ model, run }: WorkbenchState): (() => Promise<Blob>) | null {
  if (!model?.facts?.conic) return null;
  const ended = run?.result && dequal(run.source, model.source) ? run : null;
  if (model.facts.semiInfinite.length > 0 && !ended) return null;
  const end = [ended?.result?.active ?? [], ended?.iterations.at(-1)];
  return () => reader.call((service) => service.query(model.source, 'cbfFile', end)) as Promise<Blob>;
}
