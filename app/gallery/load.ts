import type { PartialSetup } from '../state/setup.ts';
import type { Caption, Starts } from '../state/store.ts';
import { ENTRIES } from './entries.ts';
import { startsOf } from './starts.ts';

export async function fetchModel(name: string): Promise<string> {
  const response = await fetch(`examples/${name}.mod`).catch(() => null);
  if (!response?.ok) throw new Error(`The example "${name}" could not be loaded. Check the connection.`);
  return response.text();
}

export async function loadExample(id: string): Promise<{ setup: PartialSetup; caption: Caption; starts: Starts }> {
  const entry = ENTRIES.find((candidate) => candidate.id === id);
  if (!entry) throw new Error(`There is no example called "${id.slice(0, 80)}".`);
  const starts = startsOf(entry);
  return {
    starts,
    setup: {
      ...entry.setup,
      options: starts[entry.setup?.method ?? 'auto'],
      text: await fetchModel(entry.model ?? id),
    },
    caption: { title: entry.title, text: entry.lookAt },
  };
}
