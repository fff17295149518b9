import { DISC, ENVELOPE, SLOW, STEPWISE } from './models.ts';
import { expect, linkTo, test } from './workbench.ts';

test('a link shows the same model, method, sliders, panels and iteration in another browser', async ({
  workbench,
  elsewhere,
}) => {
  await workbench.open();
  await workbench.type(DISC);
  await workbench.slider('r').fill('3.5');
  await workbench.chooseMethod('regularized-exchange');
  await workbench.show('Gap');
  await workbench.showBeside('Solution');
  await workbench.slider('Iteration').fill('1');
  const link = await workbench.link();
  expect(link.length).toBeLessThan(1000);

  await elsewhere.open(link);
  await elsewhere.reaches(-3.5);
  await expect(elsewhere.editor).toHaveText(await workbench.editor.innerText(), { useInnerText: true });
  await expect(elsewhere.slider('r')).toHaveValue('3.5');
  await expect(elsewhere.place).toHaveText(await workbench.place.innerText());
  await expect(elsewhere.summary).toHaveText(await workbench.summary.innerText());
  await expect(elsewhere.panel('Gap')).toBeVisible();
  await expect(elsewhere.panel('Solution')).toHaveText((await workbench.panel('Solution').textContent())!);
});

test('the link of a paused run opens at the iteration where it paused', async ({ workbench }) => {
  await workbench.open(STEPWISE);
  await workbench.button('Step').click();
  await expect(workbench.place).toHaveText('1 of 1');
  await workbench.open(await workbench.link());
  await expect(workbench.result).toContainText('Optimal');
  await expect(workbench.place).toHaveText(/^1 of (?!1$)/);
});

test('Share copies the link, draws its QR code, and warns of a long one', async ({ workbench, page, context }) => {
  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await workbench.open('#example=tangent');
  await workbench.button('Share').click();
  await workbench.button('Copy').first().click();
  await expect(workbench.button('Copied')).toBeVisible();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(page.url());
  expect(await workbench.scanQrCode()).toBe(page.url());
  await workbench.button('Close').click();

  const text = `${DISC}# ${Array.from({ length: 400 }, (_, k) => Math.sin(k))}`;
  await workbench.type(text);
  await workbench.button('Share').click();
  await expect(workbench.dialog).toContainText(/This link has [\d,]+ characters/);
  expect((await workbench.download('Save the model as a file')).text).toBe(text);
});

test('a link from another host opens when pasted, and a teacher can write one', async ({ workbench }) => {
  await workbench.open(`#model=${encodeURIComponent(DISC)}`);
  await workbench.reaches(-2);
  await workbench.button('Open').click();
  const field = workbench.dialog.getByRole('textbox', { name: 'Paste a link' });
  const link = `https://course.example/tools/${linkTo({ text: DISC, sliders: { r: 4 } })}`;
  await field.fill(link.slice(0, -9));
  await field.press('Enter');
  await expect(workbench.dialog).toContainText('damaged or was cut short');
  await field.fill(link);
  await field.press('Enter');
  await workbench.reaches(-4);
});

test('a damaged link says so, and opens nothing in its place', async ({ workbench, page }) => {
  const complaints = {
    [linkTo({ text: DISC }).slice(0, -5)]: 'damaged or was cut short',
    '#v9=AAAA': 'newer Semicone',
    '#example=nothing': 'no example called "nothing"',
  };
  for (const [link, complaint] of Object.entries(complaints)) {
    await page.goto(link);
    await expect(workbench.notice).toContainText(complaint);
    await expect(workbench.result).toHaveText('There is no model yet.');
  }
  await workbench.button('Open an example').click();
  await expect(workbench.result).toContainText('Optimal');
});

test('a link carries the title, the description and the start that an example gave its method', async ({
  workbench,
  elsewhere,
}) => {
  await workbench.open('#example=tangent');
  await workbench.chooseMethod('exchange');
  await elsewhere.open(await workbench.link());
  await expect(elsewhere.page).toHaveTitle(await workbench.page.title());
  await expect(elsewhere.page.locator('.caption')).toHaveText(
    (await workbench.page.locator('.caption').textContent())!,
  );
  await expect(elsewhere.place).toHaveText(await workbench.place.innerText());
  await elsewhere.button('First iteration').click();
  await expect(elsewhere.result).toContainText(/violated by 0\.0[01]/);
});

test('a link reaches an idle iteration, which Step and the arrows pass over', async ({ workbench }) => {
  // The first grid holds the active index, so for a long while the method only halves γ.
  await workbench.open({ text: ENVELOPE, method: 'exchange', iteration: 3 });
  await expect(workbench.place).toHaveText(/^3 of/);
  await workbench.button('Next iteration').click();
  await expect(workbench.summary).toContainText(/^Passed over \d+ idle iterations/);
  await workbench.button('Last iteration').click();
  await expect(workbench.summary).not.toContainText('Passed over');
  await workbench.button('Step').click();
  await expect(workbench.place).toHaveText('1 of 1');
  await workbench.button('Step').click();
  await expect(workbench.summary).toContainText(/^Passed over \d+ idle iterations/);
});

test("a link's budget ends once the user types", async ({ workbench, page }) => {
  await page.clock.install();
  await page.goto(linkTo({ ...SLOW, mode: 'compare', comparison: [{ ...SLOW, pinned: SLOW }] }));
  await expect(page.getByRole('cell', { name: 'Solving' })).toBeVisible();
  await workbench.type(DISC);
  await page.clock.runFor(61_000);
  await expect(page.getByRole('cell', { name: 'Solving' })).toBeVisible();
  await expect(workbench.notice).toBeHidden();
});

test("a stranger's link does five seconds of work, and then asks", async ({ workbench, page }) => {
  await page.clock.install();
  await page.goto(linkTo({ ...SLOW, mode: 'compare', comparison: [SLOW] }));
  await expect(page.getByRole('cell', { name: 'Solving' })).toBeVisible();
  await page.clock.fastForward(600_000);
  await expect(workbench.notice).toBeHidden();
  await expect(workbench.notice).toContainText('stopped after 5 seconds of work', { timeout: 120_000 });
  await expect(page.getByRole('cell', { name: 'Stopped' })).toBeVisible();
  await workbench.rested();

  await workbench.button('Run it to the end').click();
  await page.clock.fastForward(60_000);
  await expect(page.getByRole('cell', { name: 'Solving' })).toBeVisible();
  await expect(workbench.button('Pause')).toBeVisible();
  await expect(workbench.notice).toBeHidden();
});
