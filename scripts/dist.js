import { existsSync, readdirSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { run } from './shell.js';

const SOURCES = ['app', 'workers', 'solver-core', 'public', 'index.html', 'package.json', 'package-lock.json'];
const CONFIGS = ['scripts/thumbnails/plugin.ts', 'vite.config.ts', 'rolldown.config.ts'];
/** The last file that a build writes. */
const DECLARATIONS = 'dist/index.d.ts';

function lastChange(path) {
  const entry = statSync(path);
  const inside = entry.isDirectory() ? readdirSync(path).map((name) => lastChange(join(path, name))) : [];
  return Math.max(entry.mtimeMs, ...inside);
}

export function build() {
  rmSync('dist', { recursive: true, force: true });
  run('vite build --logLevel warn');
  run('rolldown --config');
  run(
    `dts-bundle-generator --silent --no-check --no-banner --export-referenced-types=false -o ${DECLARATIONS} solver-core/index.ts`,
  );
}

export function buildIfStale() {
  const built = existsSync(DECLARATIONS) ? lastChange(DECLARATIONS) : 0;
  if ([...SOURCES, ...CONFIGS].some((path) => lastChange(path) > built)) build();
}
