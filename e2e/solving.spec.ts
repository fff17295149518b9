import { DISC, ENVELOPE, NEAREST, SLOW, STEPWISE } from './models.ts';
import { expect, linkTo, test } from './workbench.ts';

test('the first visit shows an example, solved, typeset and within one screen', async ({ workbench, page }) => {
  await workbench.open();
  await expect(workbench.result).toContainText(/Optimal.*proved feasible/);
  expect(await workbench.objective()).toBeCloseTo(-1, 6);
  await expect(page.getByRole('heading', { name: 'Linear SIP, 2 variables' })).toBeVisible();
  await expect(page.getByRole('group', { name: 'The model, typeset' })).toContainText('∀');
  const { width, height } = await page
    .locator('html')
    .evaluate((html) => ({ width: html.scrollWidth, height: html.scrollHeight }));
  expect([width, height]).toEqual([1280, 720]);

  await expect(page).toHaveTitle('A disc made of half-planes · Semicone');
  await workbench.type(NEAREST);
  await expect(page).toHaveTitle('Semicone');
});

test('each kind of model is solved as it is typed, with only the panels that apply', async ({ workbench, page }) => {
  await workbench.open({ text: ENVELOPE });
  await workbench.reaches(2 / 3);
  await expect(await workbench.show('Solution')).toContainText(/x\[1\]0\.111.*x\[2\]0\.444.*cover, t = 0\.66/);

  await workbench.type('var r; var c; minimize r; subject to c1 {t in [0, 2]}: norm(t - c, 3) <= r;');
  await workbench.reaches(Math.sqrt(10));
  await expect(workbench.views).toContainText('Constraint');

  await workbench.type(NEAREST);
  await workbench.reaches(4);
  await expect(page.getByRole('heading', { name: /2 variables/ })).not.toContainText('SIP');
  await expect(workbench.views).not.toContainText('Constraint');
  await expect(workbench.views).not.toContainText('Indices');

  await workbench.type('var x; minimize x; subject to low {t in [0, 1]}: x >= t; subject to high: x <= 0.5;');
  await expect(workbench.result).toContainText('Infeasible');
});

test('a mistake shows at its place with a repair, and the last result stays, marked stale', async ({
  workbench,
  page,
}) => {
  await workbench.open({ text: DISC });
  await workbench.type(DISC.replace('cos', 'coss').replace(':= 2', ':= 3'));
  await expect(workbench.messages).toContainText(/Line 5.*coss/);
  await expect(page.locator('.cm-lintRange-error')).toHaveText('coss');
  await expect(workbench.result).toContainText('Stale: the model has an error');
  await expect(page.locator('.panel').first()).toHaveCSS('filter', 'grayscale(1)');
  expect(await workbench.objective()).toBeCloseTo(-2, 6);
  await workbench.expectAccessible();

  await workbench.messages.getByRole('button', { name: /cos/ }).click();
  await workbench.reaches(-3);
  await expect(workbench.result).not.toContainText('Stale');
});

test('a run can be stepped, finished, walked back and replayed', async ({ workbench, page }) => {
  await workbench.open(STEPWISE);
  const last = await workbench.place.innerText();
  for (const place of ['1 of 1', '2 of 2', '3 of 3']) {
    await workbench.button('Step').click();
    await expect(workbench.place).toHaveText(place);
  }
  await expect(workbench.result).toContainText('Paused');
  const third = await workbench.summary.innerText();

  await workbench.button('Run').click();
  await expect(workbench.place).toHaveText(last);
  await workbench.reaches(2 / 3);
  await workbench.slider('Iteration').fill('3');
  await workbench.button('Previous iteration').click();
  await expect(workbench.place).toHaveText(/^3 of/);
  await expect(workbench.summary).toHaveText(third);

  await page.clock.install();
  await workbench.button('Replay').click();
  await page.clock.runFor(1000);
  await expect(workbench.place).not.toHaveText(/^3 of/);
});

test('a long run can be paused, and stopped while one types', async ({ workbench, page }) => {
  await page.goto(linkTo(SLOW));
  await workbench.button('Pause').click();
  await expect(workbench.result).toContainText('Paused');
  await workbench.button('Run').click();
  await expect(workbench.result).toContainText('Solving');
  await expect(workbench.place).toHaveText(/\d of \d/);
  await workbench.button('Stop').click();
  await expect(workbench.result).toContainText(/Stopped/);
  await expect(workbench.place).toHaveText(/\d of \d/);

  // An edit starts the run anew, so this Stop may come before any iteration.
  await workbench.button('Run').click();
  await workbench.editor.press('ControlOrMeta+End');
  await page.keyboard.type('# typed meanwhile');
  await expect(workbench.editor).toContainText('# typed meanwhile');
  await expect(workbench.result).toContainText('Solving');
  await expect(workbench.result).not.toContainText('Stale');
  await workbench.button('Stop').click();
  await expect(workbench.result).toContainText(/Stopped/);
  await expect(workbench.button('Stop')).toBeDisabled();
});

test('a method that cannot take the model says why, and does not hand over', async ({ workbench }) => {
  await workbench.open({ text: ENVELOPE, method: 'interior-point' });
  await expect(workbench.result).toContainText(/Not solved.*interior-point/i);
  await workbench.button('Use the automatic method').click();
  await workbench.reaches(2 / 3);
});

test('options are explained, checked and applied at once', async ({ workbench }) => {
  await workbench.open({ text: ENVELOPE, method: 'grid' });
  await workbench.button('Options').click();
  const points = workbench.dialog.getByRole('textbox', { name: /points/i });
  await expect(points).toHaveAccessibleDescription(/Equally spaced points/);
  await points.fill('2.5');
  await expect(workbench.dialog.getByRole('alert')).toContainText('Give a whole number');
  // With t = 0, 1/2 and 1 alone, the optimum is at x = (0, 1/2).
  await points.fill('3');
  await workbench.reaches(0.5);
  await expect(workbench.result).toContainText('violated by');
  await expect(workbench.plot('Bounds')).toHaveCount(0);
});

test.describe('a worker', () => {
  const FATES = {
    'that throws': 'setTimeout(() => { throw new Error("out of memory"); })',
    'that ends without a word': 'setTimeout(close)',
  };
  for (const [fate, script] of Object.entries(FATES)) {
    test(`${fate} is reported and replaced`, async ({ workbench, page, faults }) => {
      await page.goto(linkTo(SLOW));
      await workbench.button('Pause').click();
      await workbench.button('Run').click();
      for (const worker of page.workers()) await worker.evaluate(script);
      await expect(workbench.result).toContainText(/Not solved.*worker failed/);
      await workbench.open({ text: DISC });
      await workbench.reaches(-2);
      faults.length = 0;
    });
  }

  test('that is stuck inside one step is ended by Stop', async ({ workbench, page }) => {
    await workbench.open(STEPWISE);
    await workbench.button('Step').click();
    await expect(workbench.place).toHaveText('1 of 1');
    await workbench.settled();
    // The runner looks at the clock before each iteration, and this clock never answers.
    for (const worker of page.workers()) await worker.evaluate('void (performance.now = () => { for (;;); })');
    await workbench.button('Run').click();
    await workbench.button('Stop').click();
    await expect(workbench.result).toContainText('Stopped in the middle of a step');
    await workbench.button('Run').click();
    await workbench.reaches(2 / 3);
  });
});

test('a large model is read, solved, shown and exported by one worker', async ({ workbench, page }) => {
  await workbench.open({ text: DISC });
  await workbench.type('var x {1..21000} >= 1;\nminimize total: sum {i in 1..21000} x[i];');
  await expect(workbench.result).toContainText('press Run');
  await workbench.button('Run').click();
  await expect.poll(() => workbench.objective()).toBeCloseTo(21000, 2);
  await expect(await workbench.show('Program')).toContainText('21,000 variables');
  expect(page.workers()).toHaveLength(1);

  await workbench.button('Export').click();
  const { active } = JSON.parse((await workbench.download('The result as JSON')).text);
  expect(active).toHaveLength(21000);
});

test('an unbounded problem is given no value', async ({ workbench }) => {
  await workbench.open({ text: 'var x; var y; minimize x + 7; subject to c {t in [0, 1]}: y >= t;' });
  await expect(workbench.result).toContainText('Unbounded');
  await expect(workbench.result.locator('.objective')).toHaveCount(0);
});

test('on a phone, the answer to what was typed is in sight of the editor', async ({ workbench, page }) => {
  await page.setViewportSize({ width: 390, height: 500 });
  await workbench.open('#example=tangent');
  await workbench.type('var x; var y; maximize 3*x + 5*y; a: y <= 6; b: 3*x + 2*y <= 18;');
  const gist = page.locator('.gist');
  await expect(gist).toHaveText('Optimal 36 at x = 2, y = 6');
  await workbench.settled();
  await workbench.editor.evaluate((editor) => editor.scrollIntoView({ block: 'center' }));
  await expect(gist).toBeInViewport();

  await workbench.type('var x; maximize');
  await expect(gist).toBeHidden();
});
