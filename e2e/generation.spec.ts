import { expect, test } from './workbench.ts';

const POLYGON = 'The relaxation and its central path';
const pointsOf = (rows, name) => rows.filter(([series]) => series === name).map(([, ...point]) => point);

test('the curve cᵀx stays on its side of the optimum, and bᵀy crosses it', async ({ workbench }) => {
  await workbench.open('#example=tangent-by-cuts');
  const rows = await workbench.dataOf('Primal and dual objective at each centre');
  const isAbove = (name) => new Set(pointsOf(rows, name).map(([, value]) => value > 0.6490420933));
  expect(isAbove('cᵀx, a bound')).toEqual(new Set([false]));
  expect(isAbove('bᵀy, not a bound')).toEqual(new Set([false, true]));
});

test('the polygon holds the disc, and a moderately deep cut crosses the Dikin ellipse', async ({ workbench }) => {
  await workbench.open('#example=shrinking-polygon');
  await workbench.showBeside('Cuts');
  const cuts = workbench.panel('Cuts');
  await cuts
    .getByRole('row', { name: /^\d+ 1 – dual/ })
    .nth(1)
    .click();
  await expect(workbench.summary).toContainText('Added 1 moderately deep cut');
  await expect(cuts.locator('[aria-current]')).toContainText('dual');
  await workbench.settled();
  const whole = await workbench.dataOf(POLYGON);
  const [corners, disc] = [pointsOf(whole, 'relaxation'), pointsOf(whole, 'feasible')];
  expect(disc.length).toBeGreaterThan(12);
  for (const point of disc) expect(Math.hypot(...point)).toBeCloseTo(1, 1);
  expect(corners.length).toBeGreaterThan(3);
  for (const corner of corners) expect(Math.hypot(...corner)).toBeGreaterThan(1);

  await workbench.plot(POLYGON).getByRole('combobox', { name: 'Zoom' }).selectOption('ellipse');
  await workbench.settled();
  const rows = await workbench.dataOf(POLYGON);
  for (const point of pointsOf(rows, 'Dikin')) expect(Math.hypot(...point)).toBeCloseTo(1, 9);
  const [[a, b], [c, d]] = pointsOf(rows, 'moderate');
  expect(Math.abs(a * d - b * c) / Math.hypot(c - a, d - b)).toBeLessThan(1);
});

test('three cones of a million rows are solved in the tab', async ({ workbench }) => {
  await workbench.open('#example=tall-cones');
  await workbench.slider('size').press('End');
  await expect(workbench.result.locator('.objective')).toContainText('2.996676', { timeout: 150_000 });
  await expect(workbench.result.locator('.status')).toHaveText('Optimal');
});

test('the parametric method shows its bracket, paths, active sets and equation', async ({ workbench }) => {
  await workbench.open('#example=small-cone');
  await workbench.show('Paths');
  await workbench.showBeside('Equation');
  const equation = workbench.panel('Equation');
  await expect(equation.locator('annotation')).toContainText(/S\^\* &= .*8\.5.* = 3/);
  const breakpoints = pointsOf(await workbench.dataOf('The paths x(S) and their breakpoints'), 'breakpoint');
  expect(breakpoints.flat()).toEqual([1, 2, 9, 0].map((value) => expect.closeTo(value, 9)));
  await workbench.expectAccessible();

  await (await workbench.show('Active sets')).getByRole('row', { name: '2 11 lower free upper' }).click();
  await expect(equation).toContainText('so this root is not S*');
  await workbench.settled();
  const bracket = pointsOf(await workbench.dataOf('g(S) and the bracket around its root'), 'bracket');
  expect(new Set(bracket.map(([S]) => S))).toEqual(new Set([0, 11]));
});

test('a long run still shows the few iterations that have a violation', async ({ workbench }) => {
  await workbench.open('#lesson=constraint-generation/4');
  const gap = await workbench.show('Gap');
  const widths = await gap.locator('.point').evaluateAll((points) => points.map((point) => point.getBBox().width));
  expect(widths.length).toBeGreaterThan(0);
  expect(Math.max(...widths)).toBeGreaterThan(4);
});
