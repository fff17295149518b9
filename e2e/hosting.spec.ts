import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { DISC, NEAREST } from './models.ts';
import { SUB_PATH, test } from './site.ts';
import { expect, linkTo, Workbench } from './workbench.ts';

test('it works under a sub-path over plain HTTP, and asks nothing of any other place', async ({
  workbench,
  page,
  context,
  site,
}) => {
  const home = new URL(`${SUB_PATH}/`, site.address('classroom.test')).href;
  const strays: string[] = [];
  context.on(
    'request',
    (request) => request.url().startsWith(home) || /^(blob|data):/.test(request.url()) || strays.push(request.url()),
  );
  context.on('response', (response) => response.status() < 400 || strays.push(response.url()));
  await workbench.open(home);
  expect(await page.evaluate(() => [isSecureContext, 'clipboard' in navigator])).toEqual([false, false]);
  await expect(workbench.result).toContainText('Optimal');
  for (const name of ['Examples', 'Open', 'Options', 'Export', 'Help']) {
    await workbench.button(name).click();
    await workbench.button('Close').click();
  }
  await workbench.button('Share').click();
  await expect(workbench.dialog.getByRole('textbox', { name: 'Link' })).toHaveValue(`${home}#example=disc`);
  await workbench.button('Copy').first().click();
  await expect(workbench.button('Copied')).toBeVisible();
  expect(strays).toEqual([]);
});

test('on any host, the page itself forbids eval and inline scripts', async ({ workbench, page, site, faults }) => {
  await workbench.open(`${site.address('127.0.0.1')}${SUB_PATH}/index.html`);
  expect(faults).toEqual([]);
  const policy = await page.locator('meta[http-equiv=Content-Security-Policy]').getAttribute('content');
  expect(policy).toMatch(/^default-src 'self';/);
  expect(policy).not.toMatch(/unsafe-eval|script-src|connect-src/);
  await page.evaluate(() => setTimeout('document.title = "evaluated"'));
  await expect.poll(() => faults.splice(0).join()).toContain('unsafe-eval');
});

test("the command's server lets the solver's worker compile WebAssembly, and the page not", async ({
  workbench,
  page,
  faults,
}) => {
  await workbench.open('');
  const compiles = () => WebAssembly.compile(Uint8Array.of(0, 97, 115, 109, 1, 0, 0, 0)).then(Boolean, () => false);
  expect(await page.workers()[0].evaluate(compiles)).toBe(true);
  expect(await page.evaluate(compiles)).toBe(false);
  faults.length = 0;
});

test("Share's snippet works in a course page on another origin, with storage and the clipboard denied", async ({
  workbench,
  page,
  site,
}) => {
  await workbench.open(linkTo({ text: DISC }));
  await workbench.button('Share').click();
  const snippet = await workbench.dialog.getByRole('textbox', { name: 'Snippet' }).inputValue();
  // A sandboxed frame has no origin of its own, so every use of storage throws.
  const denied = snippet.replace(
    '<iframe',
    `<iframe sandbox="allow-scripts allow-forms" allow="clipboard-write 'none'"`,
  );
  const frames = { compact: denied, full: denied.replace('?embed', '').replace('520', '700') };
  for (const [name, html] of Object.entries(frames)) writeFileSync(join(site.folder, `${name}.html`), html);
  const framed = new Workbench(page, page.frameLocator('iframe'));

  await framed.open(`${site.address('127.0.0.1')}compact.html`);
  await expect(framed.editor).toHaveCount(0);
  await expect(framed.root.getByRole('figure')).toHaveCount(1);
  await framed.slider('r').fill('4');
  await framed.reaches(-4);
  const way = await framed.root.getByRole('link', { name: 'Open in Semicone' }).getAttribute('href');
  expect(way).toMatch(new RegExp(`/${linkTo({ text: DISC, sliders: { r: 4 } })}$`));

  await framed.open(`${site.address('127.0.0.1')}full.html`);
  await framed.type(NEAREST);
  await framed.reaches(4);
  await framed.button('Dark theme').click();
  await framed.button('Open').click();
  await framed.dialog.getByRole('textbox', { name: 'Name for' }).fill('Mine');
  await framed.button('Save').click();
  await expect(framed.dialog).toContainText('does not let the page save');
  await framed.button('Close').click();
  await framed.button('Share').click();
  await framed.button('Copy').first().click();
  await expect(framed.dialog).toContainText(/Copied|copy it yourself/);
});

test.describe('with its offline copy', () => {
  test.use({ serviceWorkers: 'allow' });

  test('it takes a new version when asked, and then works with the host gone', async ({ workbench, page, site }) => {
    const home = `${site.address('127.0.0.1')}${SUB_PATH}/`;
    await workbench.open(home);
    await expect.poll(() => page.evaluate(() => navigator.serviceWorker.controller?.state)).toBe('activated');
    await workbench.type(NEAREST);
    await workbench.reaches(4);

    const edit = (name: string, from: RegExp, to: string) => {
      const path = join(site.folder, SUB_PATH, name);
      writeFileSync(path, readFileSync(path, 'utf8').replace(from, to));
    };
    edit('index.html', /<body>/, '<body id="second">');
    edit('sw.js', /(url:"index.html",revision:")/, '$1second');
    await page.reload();
    await expect(workbench.notice).toContainText('A new version');
    await expect(page.locator('#second')).toHaveCount(0);
    await workbench.button('Update').click();
    await expect(page.locator('#second')).toBeVisible();
    await workbench.reaches(4);

    site.shutDown();
    await workbench.open(`${home}?embed#example=disc`);
    await workbench.reaches(-1);
    await workbench.open(`${home}#example=surface`);
    await workbench.button('Examples').click();
    const thumbnail = workbench.dialog.locator('img').first();
    await expect.poll(() => thumbnail.evaluate((image: HTMLImageElement) => image.naturalWidth)).toBeGreaterThan(0);
    await workbench.button('Close').click();
    await workbench.button('Help').click();
    await expect(workbench.dialog).toContainText('The language');
  });
});
