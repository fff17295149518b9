// The production build in WebKit, the engine of every browser on an iPhone. Run `npm run build` first.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { test } from 'node:test';
import sirv from 'sirv';
import { eventually, missingPrograms, startWebKit } from './driver.ts';

const skip = missingPrograms.length > 0 && `skipped, because ${missingPrograms.join(' and ')} could not be found`;

await test('WebKit solves an example, draws the stage, and steps', { skip }, async (context) => {
  const server = createServer(sirv('dist/page', { dev: true })).listen(0, '127.0.0.1');
  context.after(() => server.close().closeAllConnections());
  await once(server, 'listening');
  const { open, evaluate, click } = await startWebKit(context);
  const shows = (selector: string, pattern: RegExp) =>
    eventually(async () => assert.match(await evaluate(`document.querySelector('${selector}').textContent`), pattern));
  /** The outlines on the stage, once they are at rest and differ from `before`. */
  const drawing = (before = '') =>
    eventually(async () => {
      assert.ok(await evaluate(`!document.querySelector('[aria-busy=true], [data-gliding=true]')`));
      const outlines = await evaluate<string>(`[...document.querySelectorAll('.stage .picture path')]
        .filter((path) => path.getBoundingClientRect().width > 50).map((path) => path.getAttribute('d')).join()`);
      assert.match(outlines, /^M/);
      assert.doesNotMatch(outlines, /NaN/);
      assert.notEqual(outlines, before);
      return outlines;
    });

  await open(`http://127.0.0.1:${(server.address() as AddressInfo).port}/#example=tangent`);
  await shows('.verdict', /Optimal.*0\.64904/);
  let shown = await drawing();
  for (const place of [/^1 of 1$/, /^2 of 2$/]) {
    await click('//button[normalize-space()="Step"]');
    await shows('.iteration-bar .place', place);
    shown = await drawing(shown);
  }
});
