import { once } from 'node:events';
import { appendFileSync, cpSync } from 'node:fs';
import { createPageServer, listen } from '../src/cli/serve.ts';
import { expect, openExample, openView, settled, test as base, view } from './support/page.ts';

/** The command's own server on a copy of the page, so that a test can update the page or stop the server. */
const test = base.extend<{ host: { folder: string; address: string; stop(): Promise<unknown> } }>({
  host: async ({ browserName }, run, info) => {
    const folder = info.outputPath(browserName);
    cpSync('dist/page', folder, { recursive: true });
    const server = createPageServer(folder);
    const closed = once(server, 'close');
    const stop = () => {
      server.close().closeAllConnections();
      return closed;
    };
    await run({ folder, address: await listen(server, 0), stop });
    await stop();
  },
  baseURL: ({ host }, run) => run(host.address),
});

test.use({ serviceWorkers: 'allow' });

test('after one visit everything works offline, and an update waits', async ({ page, host }) => {
  await page.goto('./');
  await page.waitForFunction(() => navigator.serviceWorker.controller);
  await page.evaluate(() => Object.assign(window, { untouched: true }));
  appendFileSync(`${host.folder}/sw.js`, '\n// A later version');
  await page.evaluate(async () => void (await (await navigator.serviceWorker.ready).update()));
  await expect(page.getByText('A new version of Bathtub is ready')).toBeVisible();
  expect(await page.evaluate('untouched')).toBe(true);

  await host.stop();
  await page.reload();
  await openExample(page, 'motorettes');
  await page.reload();
  await settled(page);
  await expect(view(page, 'Fit').locator('.katex').first()).toBeVisible();
  await openView(page, 'Data');
  await expect(view(page, 'Data').locator('.main-svg').first()).toBeVisible();
  for (const place of await page.getByRole('navigation', { name: 'Places' }).getByRole('link').all()) {
    await place.click();
    await expect(page.getByRole('heading', { level: 1 })).toBeAttached();
    await expect(page.getByRole('alert')).toHaveCount(0);
  }
});

base.describe(() => {
  base.use({ expectedErrors: /Content Security Policy|another origin/ });

  base("the built page's own policy blocks other origins", async ({ page }) => {
    await page.goto('./');
    // The same test server under another name is another origin.
    const other = page.url().replace('127.0.0.1', 'localhost');
    const blocked = await page.evaluate(async (address) => {
      const directives: string[] = [];
      addEventListener('securitypolicyviolation', (event) => directives.push(event.effectiveDirective));
      void fetch(address, { mode: 'no-cors' }).catch(() => {});
      for (const tag of ['img', 'script'])
        document.body.append(Object.assign(document.createElement(tag), { src: address }));
      while (directives.length < 3) await new Promise(requestAnimationFrame);
      return directives.sort();
    }, other);
    expect(blocked).toEqual(['connect-src', 'img-src', 'script-src-elem']);
  });
});
