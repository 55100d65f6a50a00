// Times studies in the built page, from the click on Run to the finished tables: npm run build, then npx tsx bench/studio.ts
import { chromium, type Page } from '@playwright/test';
import { median } from 'd3-array';
import { LAUNCH_OPTIONS } from '../e2e/support/chromium.ts';
import { settled } from '../e2e/support/page.ts';
import { linkQuery } from '../src/app/pages/simulate/link.ts';
import { createPageServer, listen } from '../src/cli/serve.ts';
import { DEFAULT_STUDY, type Study } from '../src/core/studies/study.ts';

const RUNS = 3;
const TRUTHS: [truth: Study['truth'], targetSeconds: number][] = [
  [{ family: 'weibull', link: 'log', form: 'reported', values: [0, 0.5] }, 1],
  [{ family: 'exponentiated-weibull', link: 'log', form: 'reported', values: [0, 0.5, 2] }, 15],
];

function timeRun(page: Page): Promise<number> {
  return page.getByRole('button', { name: 'Run study' }).evaluate(
    (button: HTMLElement) =>
      new Promise<number>((resolve) => {
        const start = performance.now();
        new MutationObserver(() => {
          if (document.querySelector('.finding')?.textContent?.startsWith('Incomplete') === false)
            resolve(performance.now() - start);
        }).observe(document.body, { subtree: true, childList: true, characterData: true });
        button.click();
      }),
  );
}

const server = createPageServer('dist/page');
const baseURL = await listen(server, 0);
const browser = await chromium.launch(LAUNCH_OPTIONS);
for (const [truth, target] of TRUTHS) {
  const study: Study = { ...DEFAULT_STUDY, truth, plans: [{ kind: 'none', units: [100] }], replicates: 1000 };
  const times: number[] = [];
  for (let i = 0; i < RUNS; i++) {
    // A fresh profile each time, so that no worker has warmed up.
    const page = await browser.newPage({ baseURL, serviceWorkers: 'block' });
    page.setDefaultTimeout(300_000);
    await page.goto(`./#/simulate?${linkQuery(study, 'estimates')}`, { waitUntil: 'networkidle' });
    await page.getByText('1 setting ×').waitFor();
    await settled(page);
    times.push((await timeRun(page)) / 1000);
    await page.context().close();
  }
  const all = times.map((time) => time.toFixed(2)).join(', ');
  console.log(
    `1,000 ${truth.family} replicates at n = 100: median ${median(times)!.toFixed(2)} s (${all}); target ${target} s`,
  );
}
await browser.close();
server.close();
