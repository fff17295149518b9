import { DISC, STEPWISE } from './models.ts';
import { expect, linkTo, test } from './workbench.ts';

test('axe finds no serious violation, light or dark', async ({ workbench, page }) => {
  await workbench.open({ text: DISC, panels: ['solution', 'steps'] });
  await workbench.expectAccessible();
  for (const name of ['Examples', 'Open', 'Options', 'Export', 'Share', 'Help', /^Data and export: Bounds/]) {
    await workbench.button(name).click();
    await expect(workbench.dialog).toBeVisible();
    await workbench.expectAccessible();
    await page.keyboard.press('Escape');
  }
  await page.emulateMedia({ colorScheme: 'dark' });
  await workbench.expectAccessible();
  for (const name of ['Compare', 'Present']) {
    await workbench.button(name).click();
    await workbench.settled();
    await workbench.expectAccessible();
  }
});

test('the theme follows the system until it is chosen, and the choice is kept', async ({ workbench, page }) => {
  const ground = page.locator('body');
  await page.emulateMedia({ colorScheme: 'dark' });
  await workbench.open({ text: DISC });
  await expect(ground).toHaveCSS('color-scheme', 'dark');
  await workbench.button('Light theme').click();
  await page.reload();
  await expect(ground).toHaveCSS('color-scheme', 'light');
});

test('the keyboard alone reaches every control, opens an example and reads the help', async ({ workbench, page }) => {
  const { keyboard } = page;
  await workbench.open(STEPWISE);
  await keyboard.press('ArrowLeft');
  await expect(workbench.place).not.toHaveText(/^(\d+) of \1$/);
  await workbench.settled();

  const unreached = await page.evaluateHandle(() => {
    const controls = new Set(document.querySelectorAll(':is(button, input, select, [contenteditable]):not(:disabled)'));
    addEventListener('focusin', ({ target }) => controls.delete(target as Element));
    return controls;
  });
  const count = await unreached.evaluate((controls) => controls.size);
  expect(count).toBeGreaterThan(25);
  for (let press = 0; press < count + 10; press++) await keyboard.press('Tab');
  expect(await unreached.evaluate((controls) => [...controls].map(({ outerHTML }) => outerHTML))).toEqual([]);

  await workbench.button('Help').press('Enter');
  await expect(workbench.dialog).toContainText(/semi-infinite constraint.*Equally spaced points/s);
  await keyboard.press('Escape');
  await expect(workbench.button('Help')).toBeFocused();

  await workbench.button('Examples').press('Enter');
  await expect(workbench.dialog.getByRole('searchbox')).toBeFocused();
  await keyboard.type('round half-planes');
  await workbench.dialog
    .getByRole('button', { name: /half-planes/ })
    .first()
    .press('Enter');
  await workbench.reaches(-1);
});

test('a long model takes room from the typeset one once it is edited', async ({ workbench, page }) => {
  await workbench.open('#example=antenna');
  const fifteenth = page.locator('.cm-line').nth(14);
  await expect(fifteenth).not.toBeInViewport();
  await workbench.editor.focus();
  await expect(fifteenth).toBeInViewport();
  await expect(workbench.slider('width')).toBeInViewport();
  await page.getByRole('group', { name: 'The model, typeset' }).click();
  await expect(fifteenth).not.toBeInViewport();
});

test.describe('on a phone', () => {
  test.use({ viewport: { width: 360, height: 740 }, isMobile: true, hasTouch: true });

  test('a new model is typed over the outline, with the keys for signs', async ({ workbench, page }) => {
    const signs = page.getByRole('group', { name: 'Signs' });
    await workbench.open({ text: DISC });
    // What a keyboard leaves of the screen.
    await page.setViewportSize({ width: 360, height: 420 });
    await workbench.button('Open').tap();
    await workbench.button('New model').tap();
    await expect(workbench.editor).toBeFocused();
    for (const part of ['var x ', '>=', ' 3', ';', ' minimize x', '^', '2', ';']) {
      if (/\w/.test(part)) await page.keyboard.insertText(part);
      else await signs.getByRole('button', { name: part, exact: true }).tap();
    }
    await workbench.reaches(9);
    await page.keyboard.insertText(' x');
    for (const part of [workbench.editor, signs, workbench.messages]) await expect(part).toBeInViewport({ ratio: 1 });
  });

  test('nothing is wider than the screen, and the iteration bar stays at hand', async ({ workbench, page }) => {
    const expectFit = async () => expect(await page.locator('html').evaluate((html) => html.scrollWidth)).toBe(360);
    await workbench.open(STEPWISE);
    await expect(workbench.result).toBeInViewport({ ratio: 1 });
    await workbench.editor.scrollIntoViewIfNeeded();
    await expect(workbench.place).toBeInViewport();
    await workbench.button('First iteration').tap();
    await expect(workbench.place).toHaveText(/^1 of/);
    await expectFit();
    for (const name of ['Compare', 'Present']) {
      await workbench.button(name).tap();
      await workbench.settled();
      await expectFit();
    }
    await workbench.open(`?embed${linkTo({ text: DISC })}`);
    await page.getByRole('combobox', { name: 'View', exact: true }).selectOption('Solution');
    await expect(workbench.panel('Solution')).toBeVisible();
    await expectFit();
  });
});
