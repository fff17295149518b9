import { STEPWISE } from './models.ts';
import { expect, test } from './workbench.ts';

const WINDOWS = {
  laptop: { width: 1280, height: 720 },
  'upright phone': { width: 390, height: 844 },
  'phone on its side': { width: 844, height: 390 },
};

for (const [name, size] of Object.entries(WINDOWS)) {
  test(`the stage fills a quarter of the first screen of a ${name}`, async ({ workbench, page }) => {
    await page.setViewportSize(size);
    for (const address of ['#example=disc', '#lesson=exchange/2', '?embed#lesson=exchange/2']) {
      await workbench.open(address);
      const [stage, bar] = await Promise.all(
        ['.stage', '.iteration-bar'].map((part) => page.locator(part).boundingBox()),
      );
      const visibleHeight = Math.min(stage!.y + stage!.height, bar!.y, size.height) - stage!.y;
      expect((stage!.width * visibleHeight) / (size.width * size.height), address).toBeGreaterThan(0.25);
      expect(bar!.y + bar!.height, address).toBeLessThanOrEqual(size.height + 1);
    }
  });
}

test('the headline follows the cursor, and marks the verdict as final', async ({ workbench }) => {
  await workbench.open('#example=tangent');
  await expect(workbench.result).toHaveText(/^Final\s*Optimal.*proved feasible/);
  await workbench.button('First iteration').click();
  await expect(workbench.result).toHaveText(/^Iteration 1.*violated by.*Final: Optimal/);
  await expect(workbench.result).not.toContainText('proved');
});

test('a link puts its first panel on the stage, and a view chosen beside it stays there', async ({
  workbench,
  page,
}) => {
  await workbench.open({ ...STEPWISE, panels: ['indices', 'gap', 'steps'] });
  const titles = () => page.locator('.cell').evaluateAll((cells) => cells.map(({ ariaLabel }) => ariaLabel));
  expect(await titles()).toEqual(['Indices', 'Gap', 'Steps']);
  await page.getByRole('combobox', { name: 'Second view' }).selectOption('solution');
  await expect.poll(titles).toEqual(['Indices', 'Gap', 'Solution']);
});

for (const reducedMotion of ['no-preference', 'reduce'] as const) {
  test(`marks glide to the next iteration unless motion is reduced (${reducedMotion})`, async ({ workbench, page }) => {
    await page.emulateMedia({ reducedMotion });
    await workbench.open({ ...STEPWISE, panels: ['constraint'], iteration: 1 });
    const seen = await page.evaluateHandle(() => {
      const [picture, states] = [document.querySelector<HTMLElement>('.stage .picture')!, new Set()];
      new MutationObserver(() => states.add(picture.dataset.gliding)).observe(picture, {
        attributes: true,
        subtree: true,
      });
      return states;
    });
    await workbench.button('Next iteration').click();
    await workbench.settled();
    await expect.poll(() => seen.evaluate((states) => states.has('false'))).toBe(true);
    expect(await seen.evaluate((states) => states.has('true'))).toBe(reducedMotion !== 'reduce');
  });
}
