import { expect, openExample, openView, setFamily, settled, test, upload, view } from './support/page.ts';

test('the page answers input while a worker is busy, and Cancel ends the work', async ({ page }) => {
  await openExample(page, 'veteran');
  const workers = page.workers();
  // The next job never ends, however fast the machine is.
  for (const worker of workers) await worker.evaluate('addEventListener("message", () => { for (;;); })');
  const stopped = Promise.race(
    workers.map((worker) => new Promise((resolve) => worker.on('close', resolve))),
  );
  const family = page.getByRole('complementary', { name: 'Data and model' }).getByLabel('Family');
  await family.selectOption('lognormal');
  await expect(view(page, 'Fit')).toHaveClass(/stale/);

  await page.getByRole('button', { name: 'Switch to the dark theme' }).click();
  await expect(page.locator('html')).toHaveAttribute('data-theme', 'dark');
  await page.getByRole('button', { name: 'Cancel' }).click();
  await stopped;
  await expect(family).toHaveValue('weibull');
  await expect(view(page, 'Fit')).not.toHaveClass(/stale/);
});

test('bad input leaves the data and the model as they were', async ({ page }) => {
  await openExample(page, 'veteran');
  const before = await view(page, 'Fit').innerText();
  await upload(page, '', 'empty.csv');
  await expect(page.getByRole('alert')).toContainText('empty');
  expect(await view(page, 'Fit').innerText()).toBe(before);
});

test.describe(() => {
  test.use({ expectedErrors: /on purpose/ });

  test('a dead worker is replaced and its job reported', async ({ page }) => {
    await openExample(page, 'veteran');
    const crash =
      'postMessage = () => {}; addEventListener("message", () => { throw new Error("on purpose"); })';
    const workers = page.workers();
    for (const worker of workers) await worker.evaluate(crash);
    for (const _ of workers) {
      await setFamily(page, 'lognormal');
      await expect(page.getByRole('alert')).toContainText('stopped');
    }
    await setFamily(page, 'lognormal');
    // survreg(Surv(time, status) ~ 1, veteran, dist = "lognormal")
    await expect(view(page, 'Fit')).toContainText('749.47');
  });

  test('a view that throws fails alone', async ({ page }) => {
    const body = 'export default function () { throw new Error("on purpose"); }';
    await page.route('**/DataView-*.js', (route) => route.fulfill({ contentType: 'text/javascript', body }));
    await openExample(page, 'fans');
    await openView(page, 'Data');
    await expect(view(page, 'Data').getByRole('alert')).toContainText('on purpose');
    await openView(page, 'Fit');
    await expect(view(page, 'Fit').getByRole('table').first()).toBeVisible();
  });
});

test('every link between the pages of the manual leads to a heading', async ({ page }) => {
  await page.goto('./#/manual');
  await settled(page);
  const addresses = (links: Element[]) => links.map((link) => link.getAttribute('href')!);
  const chapters = await page
    .getByRole('navigation', { name: 'Manual' })
    .getByRole('link')
    .evaluateAll(addresses);
  expect(chapters).toContain('#/manual/projects');
  const [targets, links] = [[...chapters], [] as string[]];
  for (const chapter of chapters) {
    await page.goto(`./${chapter}`);
    await expect(page.locator(`nav [href="${chapter}"]`)).toHaveAttribute('aria-current');
    const anchors = await page
      .locator('[data-anchor]')
      .evaluateAll((all) => all.map(({ dataset }) => dataset.anchor));
    targets.push(...anchors.map((anchor) => `${chapter}?${encodeURI(anchor!)}`));
    links.push(...(await page.locator('article a[href^="#"]').evaluateAll(addresses)));
  }
  expect(links.filter((link) => !targets.includes(link))).toEqual([]);
});
