import { LESSONS } from '../app/lessons/lessons.ts';
import { expect, test } from './workbench.ts';

test('the lessons play through, each step with the panel that it speaks of', async ({ workbench, page }) => {
  test.slow();
  const player = page.getByRole('region', { name: 'Lesson', exact: true });
  await workbench.open(`#lesson=${LESSONS[0].id}`);
  for (const { steps, question } of LESSONS) {
    for (const { text, setup } of steps) {
      await expect(player).toContainText(text);
      await workbench.settled();
      if (setup.panels) await expect(workbench.views, text).toHaveValue(setup.panels[0]);
      await workbench.button('Next').click();
    }
    for (const { answer, reply, isRight } of question.choices) {
      await workbench.button(answer).click();
      await expect(player).toContainText(`${isRight ? 'Right.' : 'Not quite.'} ${reply}`);
    }
    await workbench.button(/^(Next lesson|Finish)$/).click();
  }
  await expect(player).toHaveCount(0);
});

test('the spike that a grid steps over is drawn', async ({ workbench }) => {
  await workbench.open('#lesson=grid/3');
  await workbench.expectAccessible();
  const rows = await workbench.dataOf('The constraint over its index set');
  const heights = rows.filter(([series]) => series === 'above').map(([, , violation]) => violation);
  expect(Math.max(...heights)).toBeCloseTo(0.82, 2);
});
