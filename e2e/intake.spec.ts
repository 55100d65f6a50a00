import type { Locator, Page } from '@playwright/test';
import writeXlsxFile from 'write-excel-file/node';
import { expect, openExample, setFormula, settled, test, upload, view } from './support/page.ts';

const sidebar = (page: Page): Locator => page.getByRole('complementary', { name: 'Data and model' });
const formula = (page: Page): Locator => page.getByRole('textbox', { name: 'Formula', exact: true });
const click = (page: Page, name: string): Promise<void> =>
  page.getByRole('button', { name, exact: true }).click();

async function pick(scope: Locator, label: string, option: string): Promise<void> {
  await scope.getByRole('combobox', { name: label, exact: true }).selectOption({ label: option });
  await settled(scope.page());
}

const ROWS = [
  [1250.5, 1],
  [310.25, 1],
  [2040, 0],
  [880, 1],
  [1500.75, 0],
];
// survreg(Surv(time, status) ~ 1)$loglik on these rows
const LOG_LIK = /[−-]25\.63/;

test('a semicolon file, a workbook and a paste give the same fit', async ({ page }) => {
  const semicolons = 'Essai\r\ndurée;état\r\n1.250,5;1\r\n310,25;1\r\n2.040;0\r\n880;1\r\n1.500,75;0\r\n';
  await upload(page, Buffer.from(semicolons, 'latin1'), 'essai.csv');
  await expect(sidebar(page)).toContainText('Windows-1252, semicolons, decimal comma, header in line 2');
  await expect(view(page, 'Fit')).toContainText(LOG_LIK);

  const sheets = [
    { sheet: 'Pumps', data: [['Hours', 'Failed'], ...ROWS] },
    { sheet: 'Fans', data: [['time'], [3], [4], [9]] },
  ];
  await upload(page, await writeXlsxFile(sheets).toBuffer(), 'trial.xlsx');
  await expect(formula(page)).toHaveValue('Surv(Hours, Failed) ~ 1');
  await expect(view(page, 'Fit')).toContainText(LOG_LIK);
  await click(page, 'Read "Fans"');
  await expect(sidebar(page)).toContainText('3 failures, 0 censored');

  await page.evaluate(
    (text) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData('text/plain', text);
      document.body.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true }));
    },
    ROWS.map(([time, failed]) => `${time}${failed ? '' : '+'}`).join('\n'),
  );
  await expect(sidebar(page)).toContainText('Pasted data');
  await expect(view(page, 'Fit')).toContainText(LOG_LIK);
});

test('questions are asked one at a time, and the answers can be seen and taken back', async ({ page }) => {
  await upload(
    page,
    'time,censored,seal\n"1,250",0,Viton\n3I0,0,viton\n900,1,nitrile\n880,0,nitrile\n0,0,viton\n450,0,viton\n',
  );
  await click(page, 'Decimal point: 1250');
  await expect(page.getByRole('alert')).toContainText('Row 2 of time holds "3I0"');
  await page.getByRole('textbox', { name: 'Row 2 of time' }).fill('310');
  await click(page, 'Correct the cell');
  await click(page, '0 means failure');
  await expect(page.getByRole('alert')).toContainText('zero in row 5');
  await click(page, 'Leave them out');
  await expect(sidebar(page)).toContainText('4 failures, 1 censored');

  await sidebar(page).getByRole('checkbox', { name: 'seal' }).check();
  await click(page, 'Merge as "viton"');
  await expect(sidebar(page).getByLabel('Reference level of seal').getByRole('option')).toHaveText([
    'vs nitrile',
    'vs viton',
  ]);
  await click(page, 'Take back row 2, time: 310');
  await expect(page.getByRole('alert')).toContainText('"3I0"');
});

test('the preview chooses columns for a dropped file with odd names, and overrides what was detected', async ({
  page,
}) => {
  await page.goto('./');
  const dataTransfer = await page.evaluateHandle((text) => {
    const dragged = new DataTransfer();
    dragged.items.add(new File([text], 'rigs.csv'));
    return dragged;
  }, 'a,b,rig\n1.250,1,1\n310,1,2\n2.040,0,1\n880,1,1\n1.500,0,2\n');
  await page.getByRole('region', { name: 'Your data' }).dispatchEvent('drop', { dataTransfer });
  await click(page, 'Preview and choose columns');
  const dialog = page.getByRole('dialog');
  await pick(dialog, 'Time', 'a');
  await pick(dialog, 'Status', 'b');
  await click(page, 'Apply');
  await setFormula(page, 'Surv(a, b) ~ rig');

  await click(page, 'UTF-8, commas, decimal point');
  await pick(dialog, 'Decimal mark', 'comma');
  await pick(dialog, 'Type of rig', 'text');
  await expect(dialog.getByRole('cell').first()).toHaveText('1250');
  await click(page, 'Apply');
  await expect(view(page, 'Fit')).toContainText('rig2');
  await expect(sidebar(page)).toContainText('decimal comma');
});

test('bad input names its cause and leaves the work as it was', async ({ page }) => {
  await openExample(page, 'motorettes');
  const fit = await view(page, 'Fit').getByRole('table').first().innerText();
  for (const [content, message] of [
    ['', 'empty'],
    ['$FL2@(#)', 'SPSS'],
    ['time\n5\n-2\n', 'row 2, time is negative'],
  ]) {
    await upload(page, content);
    await expect(page.getByRole('alert')).toContainText(message);
  }
  for (const [text, message] of [
    ['Surv(time, status) ~ celcius', 'Did you mean celsius?'],
    ['Surv(time, status) ~ z +', 'ends too soon'],
  ]) {
    await setFormula(page, text);
    await expect(page.getByRole('alert')).toContainText(message);
    await expect(formula(page)).toHaveValue(text);
  }
  await formula(page).press('Escape');
  await expect(formula(page)).toHaveValue('Surv(time, status) ~ 1');
  expect(await view(page, 'Fit').getByRole('table').first().innerText()).toBe(fit);
});

test('the pickers and the formula keep in step, and each change refits', async ({ page }) => {
  await openExample(page, 'veteran');
  const side = sidebar(page);
  await side.getByRole('checkbox', { name: 'karno' }).check();
  await side.getByRole('checkbox', { name: 'celltype' }).check();
  // survreg(Surv(time, status) ~ karno + celltype, veteran)$loglik
  await expect(view(page, 'Fit')).toContainText(/[−-]716\.51/);
  await pick(side, 'Add an interaction or a square', 'karno:celltype');
  await pick(side, 'Form of karno', 'log');
  await expect(formula(page)).toHaveValue('Surv(time, status) ~ log(karno) + celltype + log(karno):celltype');
  await pick(side, 'Reference level of celltype', 'vs squamous');
  await expect(view(page, 'Fit')).toContainText('celltypeadeno');

  await setFormula(page, 'Surv(time, status) ~ age');
  await expect(side.getByRole('checkbox', { checked: true })).toHaveAccessibleName('age');
  await click(page, 'Swap');
  await expect(side).toContainText('9 failures, 128 censored');
  await expect(formula(page)).toHaveValue('Surv(time, status == 0) ~ age');
  await click(page, 'Swap');

  await click(page, 'Filter');
  await pick(page.getByRole('dialog'), 'Keep rows where', 'celltype');
  await click(page, 'Apply');
  await expect(side).toContainText('26 failures, 1 censored');
  await click(page, 'Remove celltype is adeno');
  await expect(side).toContainText('128 failures, 9 censored');
});

test('the pickers reach dates, intervals, late entry and a life test', async ({ page }) => {
  await upload(
    page,
    'time,status,a,b,removed,d1,d2\n2,1,1,3,0,2020-01-01,2020-03-01\n5,0,2,,2,2020-01-05,2020-02-01\n7,1,4,9,1,2020-02-01,2020-02-20\n',
  );
  const side = sidebar(page);
  for (const [kind, picks, expected] of [
    ['Late entry', { Entry: 'a' }, 'Surv(a, time, status) ~ 1'],
    ['Start and end dates', { Start: 'd1', End: 'd2' }, 'Surv(d2 - d1, status) ~ 1'],
    [
      'Intervals between inspections',
      { 'Lower end': 'a', 'Upper end': 'b' },
      'Surv(a, b, type = "interval2") ~ 1',
    ],
    ['Life test with removals', { Time: 'time', Removals: 'removed' }, 'Surv(time) ~ 1'],
  ] as const) {
    await pick(side, 'Recorded as', kind);
    for (const [label, column] of Object.entries(picks)) await pick(side, label, column);
    await expect(formula(page)).toHaveValue(expected);
  }
  await expect(side).toContainText('3 failures, 3 censored');
  for (const [label, value] of [
    ['Units', '10'],
    ['Planned failures', '5'],
    ['Stop time', '8'],
  ]) {
    await side.getByLabel(label, { exact: true }).fill(value);
    await page.keyboard.press('Enter');
    if (label !== 'Stop time') await expect(page.getByRole('alert')).toContainText('does not add up');
  }
  await expect(side).toContainText('3 failures, 7 censored');
});

test('every example opens with its credit and a fit that converges', async ({ page }) => {
  test.slow();
  await page.goto('./');
  const examples = page.getByRole('region', { name: /examples$/ }).getByRole('button');
  await expect(examples).toHaveCount(11);
  for (const [i, credit] of (await examples.locator('.hint').allInnerTexts()).entries()) {
    if (i > 0) await click(page, 'Examples');
    await examples.nth(i).click();
    await expect(sidebar(page).getByRole('paragraph').filter({ hasText: credit })).toBeVisible();
    await expect(sidebar(page).getByRole('status')).toHaveText('Converged');
  }
});
