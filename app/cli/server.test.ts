import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterEach, beforeEach, expect, it } from 'vitest';
import { pageServer } from './server.ts';

let folder, server;

function write(name, text) {
  mkdirSync(dirname(join(folder, name)), { recursive: true });
  writeFileSync(join(folder, name), text);
}
const ask = (path, init = {}) => fetch(`http://127.0.0.1:${server.address().port}${path}`, init);
const revalidate = (path, answer) => ask(path, { headers: { 'If-None-Match': answer.headers.get('etag') } });

beforeEach(async () => {
  folder = mkdtempSync(join(tmpdir(), 'semicone-page-'));
  write('index.html', 'old');
  write('assets/service-a1.js', 'solver');
  await once((server = pageServer(folder).listen(0, '127.0.0.1')), 'listening');
});

afterEach(() => {
  server.close().closeAllConnections();
  rmSync(folder, { recursive: true, force: true });
});

it('outlives an upgrade, and then serves the new files', async () => {
  expect((await ask('/assets/service-a1.js')).status).toBe(200);
  rmSync(folder, { recursive: true });
  expect((await ask('/')).status).toBe(404);
  write('assets/service-b2.js', 'new solver');
  const gone = await ask('/assets/service-a1.js');
  expect([gone.status, gone.headers.get('cache-control')]).toEqual([404, null]);
  expect(await (await ask('/assets/service-b2.js')).text()).toBe('new solver');
});

it.each(['a longer page', 'new', ''])('serves a page that has changed to "%s" whole', async (text) => {
  const before = await ask('/');
  write('index.html', text);
  const after = await revalidate('/?embed=1', before);
  expect([after.status, await after.text()]).toEqual([200, text]);
});

it.each([
  ['/assets/service-a1.js', true],
  ['/', false],
])('repeats the policy of %s in a 304', async (path, compilesWasm) => {
  const first = await ask(path);
  const again = await revalidate(path, first);
  expect(again.status).toBe(304);
  for (const name of ['content-security-policy', 'cache-control', 'etag']) {
    expect(again.headers.get(name)).toBe(first.headers.get(name));
  }
  expect(again.headers.get('content-security-policy').includes('wasm-unsafe-eval')).toBe(compilesWasm);
});

it('serves no folder and no hidden file', async () => {
  write('.hidden', 'text');
  for (const path of ['/assets', '/assets/', '/index.html/x', '/.hidden']) expect((await ask(path)).status).toBe(404);
});

it('answers HEAD with the type and the length, and refuses POST', async () => {
  const { headers } = await ask('/assets/service-a1.js', { method: 'HEAD' });
  expect([headers.get('content-type'), headers.get('content-length')]).toEqual(['text/javascript; charset=utf-8', '6']);
  expect((await ask('/', { method: 'POST' })).status).toBe(405);
});
