import { DISC, STEPWISE } from './models.ts';
import { expect, test } from './workbench.ts';

const CONSTRAINT = 'The constraint over its index set';

test('a slider solves again with no flicker, and the last move wins', async ({ workbench, page }) => {
  await workbench.open({ text: DISC, panels: ['bounds', 'constraint'] });
  const losses = await page.evaluateHandle(() => {
    const parts = [...document.querySelectorAll('.plot .main-svg, .objective, .slider input')];
    const seen: string[] = [];
    const look = () => {
      seen.push(...parts.filter((part) => !part.isConnected).map((part) => part.nodeName));
      if (document.querySelector('.verdict .status')?.textContent === 'Stopped') seen.push('a stopped run');
    };
    new MutationObserver(look).observe(document.body, { subtree: true, childList: true, characterData: true });
    return seen;
  });
  for (const r of ['2.5', '3', '4.5', '1.5', '4']) await workbench.slider('r').fill(r);
  await workbench.reaches(-4);
  expect(await losses.jsonValue()).toEqual([]);

  // At x = (−4, 0) the violation is −4 cos t − 4.
  const curve = (await workbench.dataOf(CONSTRAINT)).filter(([name]) => name === 'tangent');
  expect(curve.length).toBeGreaterThan(100);
  for (const [, t, violation] of curve) expect(violation).toBeCloseTo(-4 * Math.cos(t) - 4, 2);

  await expect(page.locator('.overridden')).toHaveAttribute('data-value', '4');
  await workbench.button('Reset r').click();
  await workbench.reaches(-2);
  await expect(page.locator('.overridden')).toHaveCount(0);
});

test('pointing at an index marks it in every panel, and a click moves the cursor', async ({ workbench, page }) => {
  await workbench.open({ ...STEPWISE, panels: ['constraint', 'bounds', 'indices'], iteration: 2 });
  const added = workbench.plot('Indices against').locator('.trace').last().locator('.point');
  await added.first().hover({ force: true });
  for (const title of ['Indices against', 'Bounds against', CONSTRAINT]) {
    await expect(workbench.plot(title).locator('.pointed-ring').first()).toBeVisible();
  }
  await page.mouse.move(0, 0);
  await expect(page.locator('.pointed-ring')).toHaveCount(0);

  await added.nth(1).click({ force: true });
  await expect(workbench.place).toHaveText(/^3 of/);
  await workbench.settled();
  const [, t] = (await workbench.dataOf(CONSTRAINT)).find(([name]) => name === 'added')!;
  expect(await workbench.dataOf('Indices against')).toContainEqual(['added', 3, t]);
});

test('the pseudocode lights the step that the iteration carried out', async ({ workbench }) => {
  await workbench.open({ ...STEPWISE, panels: ['steps'], iteration: 2 });
  const lit = workbench.panel('Steps').locator('[aria-current=step]');
  await expect(lit).toContainText(/add|drop|solve/i);
  const first = await lit.innerText();
  await workbench.button('First iteration').click();
  await expect(lit).not.toHaveText(first);

  await workbench.open({ text: 'var x; maximize x; c {t in [0, 1]}: x <= exp(t);', panels: ['steps'] });
  await expect(workbench.panel('Steps')).toContainText('The dual gives an upper bound');
});

test('over two indices the constraint is a map, whose table holds the true values', async ({ workbench }) => {
  const text = 'var x; minimize x; subject to c {u in [0, 1], v in [0, 2]}: x >= u * v;';
  await workbench.open({ text, panels: ['constraint'] });
  const cells = (await workbench.dataOf(CONSTRAINT)).filter(([name]) => name === 'c');
  expect(cells.length).toBeGreaterThan(1000);
  expect(Math.max(...cells.map(([, u, v, violation]) => Math.abs(violation - (u * v - 2))))).toBeLessThan(1e-6);
  await workbench.plot(CONSTRAINT).getByRole('button', { name: 'Data and export' }).click();
  await expect(workbench.dialog.getByRole('columnheader')).toHaveText(['series', 'u', 'v', 'value']);
});

test('a presentation enlarges one panel, and steps with the keys of a clicker', async ({ workbench, page }) => {
  await workbench.open({ ...STEPWISE, text: `param unused >= 0, <= 1, := 0;${STEPWISE.text}`, panels: ['constraint'] });
  const typeSize = () => workbench.summary.evaluate((text) => parseFloat(getComputedStyle(text).fontSize));
  const before = await typeSize();
  await workbench.button('Present Constraint').click();
  await expect(workbench.editor).toBeHidden();
  await expect(page.getByRole('figure')).toHaveCount(1);
  expect((await workbench.plot(CONSTRAINT).boundingBox())!.width).toBeGreaterThan(1100);
  expect(await typeSize()).toBeGreaterThan(1.3 * before);

  for (const key of ['Home', 'ArrowRight', 'ArrowRight', 'ArrowLeft']) await page.keyboard.press(key);
  await expect(workbench.place).toHaveText(/^2 of/);
  await workbench.slider('unused').press('PageDown');
  await expect(workbench.place).toHaveText(/^3 of/);
  await expect(await workbench.show('Model')).toContainText('minimize');
  await page.keyboard.press('Escape');
  await expect(workbench.editor).toBeVisible();
});
