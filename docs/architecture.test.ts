// Holds the source to what architecture.md says of its imports. Imports of types count too.
import { readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import ts from 'typescript';
import { expect, it } from 'vitest';

const read = (path) => readFileSync(new URL(`../${path}`, import.meta.url), 'utf8');

const files = ['app', 'workers', 'solver-core', 'scripts', 'e2e'].flatMap((folder) =>
  readdirSync(new URL(`../${folder}`, import.meta.url), { recursive: true })
    .filter((name) => /\.(tsx?|js)$/.test(name))
    .map((name) => `${folder}/${name.replaceAll('\\', '/')}`),
);

const named = files.map((file) => ({
  file,
  names: ts.preProcessFile(read(file)).importedFiles.map(({ fileName }) => fileName),
}));
const isPath = (name) => name.startsWith('.');
const imports = new Map(
  named.map(({ file, names }) => [file, names.filter(isPath).map((name) => posix.join(posix.dirname(file), name))]),
);

it('no file imports itself by way of others', () => {
  const cleared = new Set();
  const cycleFrom = (path) => {
    const file = path.at(-1);
    if (path.indexOf(file) < path.length - 1) return [path.slice(path.indexOf(file)).join(' -> ')];
    if (cleared.has(file)) return [];
    cleared.add(file);
    return (imports.get(file) ?? []).flatMap((next) => cycleFrom([...path, next]));
  };
  expect(files.flatMap((file) => cycleFrom([file]))).toEqual([]);
});

it('each folder of solver-core is in the table, and imports only from those below it', () => {
  const layers = Array.from(read('docs/architecture.md').matchAll(/^\| `(solver-core\/\w+\/)`/gm), ([, name]) => name);
  const layerOf = (file) => layers.findIndex((layer) => file.startsWith(layer));
  const sources = files.filter((file) => /^solver-core\/\w+\//.test(file) && !file.includes('.test.'));
  expect(sources.filter((file) => layerOf(file) < 0)).toEqual([]);
  const upwards = sources.flatMap((file) =>
    imports
      .get(file)
      .flatMap((other) => (layerOf(other) >= 0 && layerOf(other) < layerOf(file) ? `${file} -> ${other}` : [])),
  );
  expect(upwards).toEqual([]);
});

it('every package that is imported is declared', () => {
  const declared = Object.keys(JSON.parse(read('package.json')).devDependencies);
  const packages = named
    .flatMap(({ names }) => names)
    .filter((name) => !isPath(name) && !/^(node|virtual):/.test(name));
  expect(packages.filter((name) => !declared.some((one) => `${name}/`.startsWith(`${one}/`)))).toEqual([]);
});
