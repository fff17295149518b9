// Drafts and named problems in the browser. Each has a key of its own, and a tab writes only over what it wrote or read.
import * as v from 'valibot';
import { type Setup, setupSchema } from '../state/setup.ts';
import { tryStorage } from '../state/try-storage.ts';

const PREFIX = 'semicone.v1.work.';
const MAX_DRAFTS = 20;

const recordSchema = v.object({ name: v.nullable(v.string()), savedAt: v.number(), setup: setupSchema });

/** A draft has no name. */
export type SavedWork = v.InferOutput<typeof recordSchema> & { readonly id: string };

export const loadWork = (id: string): SavedWork | undefined =>
  tryStorage(() => ({ ...v.parse(recordSchema, JSON.parse(localStorage.getItem(PREFIX + id) ?? '')), id }));

/** The newest first. */
export function listWork(): SavedWork[] {
  const keys = tryStorage(() => Object.keys(localStorage)) ?? [];
  return keys
    .flatMap((key) => (key.startsWith(PREFIX) ? (loadWork(key.slice(PREFIX.length)) ?? []) : []))
    .sort((a, b) => b.savedAt - a.savedAt);
}

export const listDrafts = (): SavedWork[] => listWork().filter(({ name }) => name === null);

export const removeWork = (id: string): void => tryStorage(() => localStorage.removeItem(PREFIX + id));

function unusedName(name: string): string {
  const taken = new Set(listWork().map((work) => work.name));
  let candidate = name;
  for (let copy = 2; taken.has(candidate); copy++) candidate = `${name} (${copy})`;
  return candidate;
}

/** Saves over `previous` if no other tab has changed it since, and else beside it. Undefined when storage fails. */
export function saveWork(setup: Setup, name: string | null, previous?: SavedWork): SavedWork | undefined {
  const replaces = previous?.name === name && loadWork(previous.id)?.savedAt === previous.savedAt;
  const id = replaces ? previous.id : crypto.getRandomValues(new Uint32Array(2)).join('-');
  // The time also tells one version from the next, so it must move on even when the clock has not.
  const savedAt = Math.max(Date.now(), replaces ? previous.savedAt + 1 : 0);
  const record = { name: replaces || name === null ? name : unusedName(name), savedAt, setup };
  return tryStorage(() => {
    localStorage.setItem(PREFIX + id, JSON.stringify(record));
    const others = replaces || name !== null ? [] : listDrafts().filter((draft) => draft.id !== id);
    for (const old of others.slice(MAX_DRAFTS - 1)) removeWork(old.id);
    return { ...record, id };
  });
}
