import { readFileSync } from 'node:fs';
import type { Locator, Page } from '@playwright/test';
import { strFromU8, unzipSync } from 'fflate';
import Papa from 'papaparse';
import { expect, figure, openExample, setFormula, table, test, upload } from './support/page.ts';

/** A cell of motorettes.csv in full. A failure time would not do, since it can be a median's limit. */
const RAW_CELL = '2.25631768953069';

async function saved(page: Page, button: Locator): Promise<Buffer> {
  const [download] = await Promise.all([page.waitForEvent('download', { timeout: 120_000 }), button.click()]);
  return readFileSync(await download.path());
}

async function exported(page: Page, from: Locator, format: string): Promise<Buffer> {
  await from.getByText('Export', { exact: true }).click();
  return saved(page, from.getByRole('button', { name: format, exact: true }));
}

async function openDialog(page: Page): Promise<Locator> {
  await page.getByRole('button', { name: 'Report', exact: true }).click();
  return page.getByRole('dialog', { name: 'Report and exports' });
}

async function openReport(page: Page, dialog: Locator): Promise<Page> {
  const html = await saved(page, dialog.getByRole('button', { name: 'Download report' }));
  const report = await page.context().newPage();
  await report.setContent(html.toString());
  return report;
}

test('the report holds the chosen sections, and rows of data only on request', async ({ page }) => {
  await openExample(page, 'motorettes');
  await setFormula(page, 'Surv(time, status) ~ z');
  const dialog = await openDialog(page);
  const report = await openReport(page, dialog);
  await expect(report.locator('h2')).toHaveText([
    'Data',
    'Fit',
    'Compare',
    'Influence',
    'Residuals',
    'Predict',
    'Methods',
  ]);
  for (const text of ['−144.34', '9.038', 'seed 1', 'Cook, R. D. (1986)'])
    await expect(report.locator('body')).toContainText(text);
  await expect(report.locator('body')).not.toContainText(/could not be computed|NaN|undefined/);
  await expect(report.locator('body')).not.toContainText(RAW_CELL);
  await expect(report.locator('body')).toContainText('Tables of single cases are left out');
  expect(
    await report
      .locator('img')
      .evaluateAll(
        (images) =>
          images.length > 8 && images.every((image) => (image as HTMLImageElement).naturalWidth > 0),
      ),
  ).toBe(true);

  for (const name of ['Data', 'Compare', 'Influence', 'Residuals', 'Predict'])
    await dialog.getByLabel(name, { exact: true }).uncheck();
  await dialog.getByLabel('Include rows of raw data').check();
  const short = await openReport(page, dialog);
  await expect(short.locator('h2')).toHaveText(['Fit', 'Methods', 'Rows of data']);
  await expect(short.locator('table').last()).toContainText(RAW_CELL);
});

test('names and levels full of markup, quotes and = stay text in every export', async ({ page, context }) => {
  const name = '=A1&<i>"g"</i>';
  const levels = ['<img src=x onerror=alert(1)>', '=1+1', "z\\input{x} 'q' $5%"];
  const rows = Array.from({ length: 24 }, (_, i) => [3 + ((i * 7) % 23), Number(i % 5 > 0), levels[i % 3]]);
  await upload(page, Papa.unparse([['time', 'status', name], ...rows]), '<b>pumps.csv');
  await setFormula(page, `Surv(time, status) ~ \`${name}\``);
  const cellsOf = (csv: Buffer | string): string[] => Papa.parse<string[]>(csv.toString()).data.flat();
  const runnable = (csv: Buffer | string): string[] => cellsOf(csv).filter((cell) => /^[=+@]/.test(cell));

  const estimates = table(page, 'estimates');
  const csv = await exported(page, estimates, 'CSV');
  expect(runnable(csv)).toEqual([]);
  expect(cellsOf(csv)).toContain(`\`${name}\`=1+1`);
  const latex = (await exported(page, estimates, 'LaTeX')).toString();
  expect(latex).toContain(String.raw`\textbackslash{}input\{x\} 'q' \$5\%`);
  expect(latex).not.toContain('\\input');

  await context.grantPermissions(['clipboard-read', 'clipboard-write']);
  await estimates.getByText('Export', { exact: true }).click();
  await estimates.getByRole('button', { name: 'Copy' }).click();
  await expect(page.getByText('The table is copied')).toBeVisible();
  const copied = await page.evaluate(async () =>
    (await (await navigator.clipboard.read())[0].getType('text/html')).text(),
  );
  expect(copied).toContain('`=A1&amp;&lt;i&gt;');

  const survival = figure(page, 'fitted-survival');
  const svg = (await exported(page, survival, 'SVG')).toString();
  const drawn = await page.evaluate(
    (text) => new DOMParser().parseFromString(text, 'image/svg+xml').documentElement.textContent,
    svg,
  );
  for (const level of levels) expect(drawn).toContain(level);
  const png = await exported(page, survival, 'PNG');
  expect([png.subarray(1, 4).toString(), png.readUInt32BE(16)]).toEqual(['PNG', 2560]);

  const dialog = await openDialog(page);
  await expect(dialog.getByRole('textbox')).toHaveValue(
    `bathtub fit '<b>pumps.csv' --formula 'Surv(time, status) ~ \`${name}\`' --family weibull --seed 1`,
  );
  const diagnostics = await saved(page, dialog.getByRole('button', { name: /Data with diagnostics/ }));
  expect(runnable(diagnostics)).toEqual([]);
  expect(cellsOf(diagnostics)).toEqual(
    expect.arrayContaining(["'=1+1", 'cook_distance', 'residual_deviance']),
  );
  const bundle = unzipSync(await saved(page, dialog.getByRole('button', { name: /R script/ })));
  expect(strFromU8(bundle['b-pumps.R'])).toContain(JSON.stringify(levels[2]));
  expect(runnable(strFromU8(bundle['b-pumps-cleaned.csv']))).toEqual([]);

  await dialog.getByLabel('Compare', { exact: true }).uncheck();
  await dialog.getByLabel('Include rows of raw data').check();
  const report = await openReport(page, dialog);
  for (const text of [name, ...levels, '<b>pumps.csv'])
    await expect(report.locator('body')).toContainText(text);
  await expect(report.locator('i, b, script, [onerror], .katex-error')).toHaveCount(0);
});
