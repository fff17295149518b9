import { gzipSync } from 'node:zlib';
import { solve } from '../solver-core/index.ts';
import { BOWL_MPS, CONES_MAT, DISC_CBF, matFile } from '../solver-core/testing/sample-files.ts';
import { expect, test, type Workbench } from './workbench.ts';

const MEAN = 'param m; param y {1..m}; var x;\nminimize f: sum {i in 1..m} (x - y[i])^2;\n';

/** Minimize the first of n + 1 entries of a cone whose others are all 1. The optimum is the root of n. */
function tallCone(n: number) {
  const ones = Array.from({ length: n }, (_, k) => `${k + 1} 1\n`).join('');
  const head = `VER\n3\nOBJSENSE\nMIN\nVAR\n1 1\nF 1\nCON\n${n + 1} 1\nQ ${n + 1}\n`;
  return `${head}OBJACOORD\n1\n0 1\nACOORD\n1\n0 0 1\nBCOORD\n${n}\n${ones}`;
}

async function pick({ page, button }: Workbench, files: Record<string, string | Uint8Array>) {
  await button('Open').click();
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), button('Open files').click()]);
  await chooser.setFiles(
    Object.entries(files).map(([name, content]) => ({ name, mimeType: '', buffer: Buffer.from(content) })),
  );
}

async function drop({ page, editor }: Workbench, name: string, text: string) {
  const dataTransfer = await page.evaluateHandle(
    ([name, text]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([text], name));
      return transfer;
    },
    [name, text],
  );
  await editor.dispatchEvent('dragenter', { dataTransfer });
  await expect(page.getByText('Drop to open')).toBeVisible();
  await editor.dispatchEvent('drop', { dataTransfer });
  await expect(page.getByText('Drop to open')).toBeHidden();
}

const reaches = (workbench: Workbench, value: number) => expect.poll(() => workbench.objective()).toBeCloseTo(value, 5);

test('small problems in every format open as models, and a damaged file changes nothing', async ({ workbench }) => {
  await workbench.open({ text: 'var x >= 1; minimize x;' });
  await pick(workbench, { 'cones.mat': matFile(CONES_MAT, { compressed: true }) });
  await reaches(workbench, 8);
  await pick(workbench, { 'no ending': gzipSync(DISC_CBF) });
  await reaches(workbench, 10 + 2 * Math.SQRT2);
  await drop(workbench, '<b>bowl.qps', BOWL_MPS);
  await reaches(workbench, 4.25);
  await expect(workbench.page.getByRole('heading', { name: '<b>bowl.qps' })).toBeVisible();
  await expect(workbench.editor).not.toContainText('ENDATA');

  await drop(workbench, 'cut.cbf', DISC_CBF.slice(0, DISC_CBF.indexOf('3 2 1')));
  await expect(workbench.notice).toContainText(/cut\.cbf, line \d+: .*cut short/);
  await pick(workbench, { 'a.mod': MEAN, 'b.cbf': DISC_CBF });
  await expect(workbench.notice).toContainText('one problem at a time');
  await expect(workbench.editor).toContainText('minimize COST');
});

test('a model takes a data file, a CSV file and pasted cells, and its link keeps them', async ({ workbench, page }) => {
  await workbench.open({ text: 'var x >= 1; minimize x;' });
  await pick(workbench, { 'mean.dat': 'param m := 2; param y := 1 3 2 5;', 'mean.mod': MEAN });
  await reaches(workbench, 2);
  await drop(workbench, 'other.dat', 'param y := 1 3 2 7;');
  await reaches(workbench, 8);

  await pick(workbench, {
    'heights.csv': Buffer.from('\uFEFFRun 2\r\n\r\nt;Y (m)\r\n0;1,5\r\n1;4,5\r\n2;3\r\n', 'utf16le'),
  });
  await expect(page.getByRole('combobox', { name: 'Parameter for Y (m)' })).toHaveValue('y');
  await workbench.expectAccessible();
  await workbench.button('Add to the model').click();
  await reaches(workbench, 4.5);

  await workbench.button('Open').click();
  await workbench.button('Paste a table').click();
  await page.getByRole('textbox', { name: 'The table' }).fill('day\ty\n1\t1,250\n2\t2,250\n');
  await expect(workbench.dialog.getByRole('alert')).toContainText('Line 2: "1,250" is ambiguous');
  await page.getByRole('combobox', { name: 'Decimal mark' }).selectOption(',');
  await page.getByRole('combobox', { name: 'Parameter for day' }).fill('x');
  await workbench.button('Add to the model').click();
  await expect(workbench.dialog.getByRole('alert')).toContainText('x is a var of the model');
  await page.getByRole('combobox', { name: 'Parameter for day' }).fill('t');
  await page.getByRole('combobox', { name: 'Parameter for y' }).press('Enter');
  await reaches(workbench, 0.5);

  await workbench.button('Share').click();
  const link = await page.getByRole('textbox', { name: 'Link', exact: true }).inputValue();
  await page.goto('about:blank');
  await workbench.open(link);
  await reaches(workbench, 0.5);
});

test('a table whose headings name nothing says so, and offers its columns', async ({ workbench, page }) => {
  await workbench.open({
    text: `param m; param t {1..m}; param y {1..m}; var x;
minimize f: sum {i in 1..m} (x - y[i] - t[i])^2;
data; param m := 2; param: t y := 1 0 3 2 0 5;`,
  });
  await reaches(workbench, 2);
  await drop(workbench, 'cooling.csv', 'time,temp,note\ns,degC,\n0,1,lid on\n1,4,lid off\n');
  await expect(workbench.dialog.getByRole('status')).toContainText('“time” fills t and “temp” fills y');
  await page.getByRole('combobox', { name: 'Parameter for time' }).fill('');
  await page.getByRole('combobox', { name: 'Parameter for temp' }).fill('heat');
  await expect(workbench.dialog.getByRole('status')).toContainText('fills nothing that the model uses');
  await workbench.expectAccessible();
  await page.getByRole('combobox', { name: 'Parameter for time' }).fill('t');
  await page.getByRole('combobox', { name: 'Parameter for temp' }).fill('y');
  await workbench.button('Add to the model').click();
  await reaches(workbench, 8);
  await expect(page.getByText('Column "note" fills no parameter')).toBeVisible();
});

test('a large import is a summary that solves, compares and exports', async ({ workbench, page }) => {
  await workbench.open({ text: 'var x >= 1; minimize x;' });
  await pick(workbench, { 'tall.cbf': tallCone(1600) });
  await reaches(workbench, 40);
  await expect(page.getByRole('row', { name: /Entries of the largest cone 1\D?601/ })).toBeVisible();
  await expect(workbench.editor).toBeHidden();

  await workbench.button('Export').click();
  const { text } = await workbench.download(/as CBF$/);
  expect(solve(text).objective).toBeCloseTo(40, 6);
  await expect(workbench.button('The model as .mod')).toBeHidden();
  await workbench.button('Close').click();

  await workbench.button('Compare').click();
  await expect(page.getByRole('row').filter({ hasText: /Optimal/i })).toHaveCount(3);
  await pick(workbench, { 'mean.dat': 'param m := 2;' });
  await expect(workbench.notice).toContainText('takes no data');
  await pick(workbench, { 'bowl.mps': BOWL_MPS });
  await expect(workbench.editor).toContainText('minimize COST');
});

test('a semi-infinite problem is exported at its final indices', async ({ workbench }) => {
  await workbench.open('#example=mast');
  const optimum = await workbench.objective();
  await workbench.button('Export').click();
  const { name, text } = await workbench.download(/as CBF$/);
  expect(name).toMatch(/\.cbf$/);
  expect(solve(text)).toMatchObject({ status: 'optimal', certified: null, objective: expect.closeTo(optimum, 6) });
});

test('a script opens with its files as one text, and a link reads no file', async ({ workbench, page }) => {
  const script = 'model mean.mod;\ninclude parts/load.inc\nsolve;\n';
  const files = { 'mean.dat': 'param m := 2; param y := 1 3 2 5;', 'load.inc': 'data mean.dat;', 'mean.mod': MEAN };
  await workbench.open({ text: 'var x >= 1; minimize x;' });
  await pick(workbench, { 'mean.run': script, 'mean.mod': MEAN });
  await expect(workbench.notice).toContainText('mean.run, line 2: parts/load.inc is not among the files');
  await reaches(workbench, 1);
  await pick(workbench, { ...files, 'mean.run': script });
  await reaches(workbench, 2);

  await workbench.button('Share').click();
  const link = await page.getByRole('textbox', { name: 'Link', exact: true }).inputValue();
  await page.goto('about:blank');
  await workbench.open(link);
  await reaches(workbench, 2);

  await drop(workbench, 'open.mod', `${MEAN}data later.dat;`);
  await expect(page.getByText(/needs another file/).first()).toBeVisible();
  await drop(workbench, 'later.dat', 'param m := 2; param y := 1 3 2 7;');
  await reaches(workbench, 8);
});

test('a network opens with two tables, which are offered in turn', async ({ workbench }) => {
  await workbench.open({ text: 'var x >= 1; minimize x;' });
  await pick(workbench, {
    'price.csv': 'price\n1\n3\n',
    'cap.csv': 'cap\n2\n9\n',
    'flow.mod': `param cap {1..2};\nparam price {1..2};\nminimize cost;\nnode town: net_in = 5;
arc ship {k in 1..2} >= 0, <= cap[k],\n  to town, obj cost price[k];\n`,
  });
  for (const heading of ['cap', 'price']) {
    await expect(workbench.dialog.getByRole('combobox', { name: `Parameter for ${heading}` })).toHaveValue(heading);
    await workbench.button('Add to the model').click();
  }
  await reaches(workbench, 11);
  await expect(workbench.editor.locator('.token-keyword', { hasText: /^(node|net_in|arc|to|obj)$/ })).toHaveCount(5);
});
