import Papa from 'papaparse';
import { solve } from '../solver-core/index.ts';
import { DISC } from './models.ts';
import { expect, test } from './workbench.ts';

test('the model, the result, the iterations and the plots are saved as they are shown', async ({ workbench }) => {
  await workbench.open({ text: DISC, sliders: { r: 3 }, method: 'regularized-exchange', panels: ['bounds'] });
  const count = Number((await workbench.place.innerText()).split(' of ')[1]);
  await workbench.button('Export').click();

  const model = await workbench.download('The model as .mod');
  expect(model).toMatchObject({ name: 'model.mod', text: DISC.replace(':= 2', ':= 3') });

  const { text: latex } = await workbench.download('The model, typeset as LaTeX');
  expect(latex).toMatch(/^\\documentclass.*\\cos.*r = 3.*\\end\{document\}/s);

  const result = JSON.parse((await workbench.download('The result as JSON')).text);
  expect(result).toMatchObject({ status: 'optimal', iterations: count, x: { x: expect.closeTo(-3, 6) } });
  expect(Object.keys(result)).toEqual(Object.keys(solve(DISC)));

  const { text: table } = await workbench.download('The iterations as CSV');
  const rows = Papa.parse<Record<string, number>>(table.trim(), { header: true, dynamicTyping: true }).data;
  expect(rows.map(({ iteration }) => iteration)).toEqual(Array.from({ length: count }, (_, k) => k + 1));
  expect(rows.at(-1)!.objective).toBeCloseTo(-3, 6);

  const svg = await workbench.download('Bounds against iteration as SVG');
  expect(svg.text).toMatch(/^<svg.*>height<.*<\/svg>$/s);
  const { bytes: png } = await workbench.download('Bounds against iteration as PNG');
  expect([png.toString('latin1', 1, 4), png.readUInt32BE(16), png.readUInt32BE(20)]).toEqual(['PNG', 1800, 1120]);
});

test("markup in a model's names, strings and comments stays text in every panel and export", async ({
  workbench,
  page,
}) => {
  const markup = '<b>x</b><img src=x><a href=//x.test>%{y} $x$ \\href{x}{y}&amp;';
  const text = `# ${markup}
set S := {'${markup}', '=1+1'};
var x {S};
minimize cost: sum {s in S} x[s];
subject to c {s in S, t in [0, 1]}: x[s] >= t - t^2;
`;
  const expectNoElements = () =>
    expect(page.locator('#root :is(b, a, img:not([src="icon.svg"]), tspan[style*=bold])')).toHaveCount(0);
  const visitEveryPanel = async () => {
    for (const title of await workbench.views.locator('option').allInnerTexts()) {
      await workbench.show(title);
      await expectNoElements();
    }
  };
  await workbench.open({ text: text.replace(', t in [0, 1]}: x[s] >= t - t^2', '}: x[s]^2 <= 1') });
  await workbench.reaches(-2);
  await visitEveryPanel();

  await workbench.open({ text, inputs: { point: markup } });
  await workbench.reaches(0.5);
  await visitEveryPanel();
  await expect(await workbench.show('Solution')).toContainText(markup);
  await expect(await workbench.show('Constraint')).toContainText(markup);
  await workbench.plot('The constraint over').locator('.point').first().hover({ force: true });
  await expectNoElements();

  await workbench.button('Export').click();
  const { text: svg } = await workbench.download('The constraint over its index set as SVG');
  const labels = await page.evaluate((source) => {
    const picture = new DOMParser().parseFromString(source, 'image/svg+xml');
    return {
      text: picture.documentElement.textContent,
      faults: picture.querySelectorAll('a, b, img, parsererror').length,
    };
  }, svg);
  expect(labels).toEqual({ text: expect.stringContaining(markup), faults: 0 });
  expect((await workbench.download('The model, typeset as LaTeX')).text).not.toContain('\\href');
  expect((await workbench.download('The model as .mod')).text).toBe(text);
  expect(Object.keys(JSON.parse((await workbench.download('The result as JSON')).text).x)[0]).toContain(markup);
  await workbench.button('Close').click();

  await workbench.type(`${text}param p := x['${markup}!'] '${markup}';`);
  await expect(workbench.messages).toContainText('<b>');
  await expectNoElements();

  await workbench.open({
    text,
    method: markup,
    mode: 'compare',
    comparison: [{ method: `=${markup}` }, { options: { [markup]: markup } }],
  });
  await expect(page.getByRole('table')).toContainText(`${markup} = ${markup}`);
  await expectNoElements();
});
