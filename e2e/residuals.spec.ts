import {
  expect,
  figure,
  openExample,
  openView,
  setFamily,
  setFormula,
  settled,
  test,
  upload,
  view,
} from './support/page.ts';

/** The Fréchet's own quantiles, whose right tail no Weibull can follow. */
function longTailed(size: number): string {
  const times = Array.from(
    { length: size },
    (_, i) => 100 / Math.sqrt(-Math.log((((i * 37) % size) + 0.5) / size)),
  );
  return ['time,status', ...times.map((time) => `${time.toFixed(3)},1`)].join('\n');
}

test('the envelope starts by itself, and its test is the same for each kind of residual', async ({
  page,
}) => {
  await openExample(page, 'veteran');
  await setFormula(page, 'Surv(time, status) ~ karno + celltype');
  await openView(page, 'Residuals');
  await expect(figure(page, 'normal-plot')).toContainText('99 simulated samples; 0 refits failed');
  await expect(page.getByRole('list', { name: 'What to try' })).toContainText('Row 44 lasted longer');
  const finding = await page.locator('.finding').innerText();
  expect(finding).toContain('agree with the Weibull model');
  await page.getByRole('radio', { name: 'Deviance' }).check();
  await settled(page);
  await expect(figure(page, 'residuals-fitted')).toContainText('Deviance residual');
  await expect(page.locator('.finding')).toHaveText(finding);
});

test('a wrong family is rejected with its reason, and the right one is not', async ({ page }) => {
  await upload(page, longTailed(120));
  await openView(page, 'Residuals');
  await expect(page.locator('.finding')).toContainText('The Weibull model does not fit (overall p = 0.010');
  await expect(page.locator('.finding')).toContainText('a skew toward long lives');
  await setFamily(page, 'inverse-weibull');
  await expect(page.locator('.finding')).toContainText('and show no outlier or pattern');
});

test('a long envelope waits to be asked, fills in, leaves the page usable, and can be cancelled', async ({
  page,
}) => {
  await upload(page, longTailed(30_000));
  await openView(page, 'Residuals');
  await page.getByLabel('Replicates').selectOption('999');
  await page.getByRole('button', { name: 'Simulate the envelope' }).click();
  await expect(figure(page, 'normal-plot')).toContainText(/comes from \d+ simulated sample/);

  await page.getByRole('button', { name: 'Select outliers' }).click();
  await expect(page.getByRole('complementary', { name: 'Selected cases' })).toContainText(
    'far later than expected',
  );
  await expect(page.getByRole('progressbar', { name: 'Simulating the envelope' })).toBeVisible();

  await view(page, 'Residuals').getByRole('button', { name: 'Cancel' }).click();
  await expect(page.getByText('Cancelled. What is shown is incomplete.')).toBeVisible();
  await expect(page.locator('.finding')).toContainText('The overall test needs the envelope.');
  await expect(figure(page, 'normal-plot')).not.toContainText('999 simulated');
});
