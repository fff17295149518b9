// Results on the disk, each named by a hash of all that it depends on.
import { createHash, randomUUID } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { deserialize, serialize } from 'node:v8';

const FOLDER = 'node_modules/.cache/thumbnails';
const MAX_AGE_MS = 7 * 24 * 3600 * 1000;

export const hashOf = (inputs: unknown): string => createHash('sha256').update(JSON.stringify(inputs)).digest('hex');

export async function cached<T>(inputs: unknown, make: () => T | Promise<T>): Promise<T> {
  // The format is that of this version of Node.
  const file = join(FOLDER, hashOf([process.version, inputs]));
  if (existsSync(file)) return deserialize(readFileSync(file)) as T;
  const value = await make();
  // Renamed once it is whole, since a build and the tests may run at once.
  const draft = join(FOLDER, randomUUID());
  mkdirSync(FOLDER, { recursive: true });
  writeFileSync(draft, serialize(value));
  renameSync(draft, file);
  return value;
}

export function pruneCache(): void {
  for (const name of existsSync(FOLDER) ? readdirSync(FOLDER) : []) {
    const written = statSync(join(FOLDER, name), { throwIfNoEntry: false })?.mtimeMs ?? Infinity;
    if (Date.now() - written > MAX_AGE_MS) rmSync(join(FOLDER, name), { force: true });
  }
}
