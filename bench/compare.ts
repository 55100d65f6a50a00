// Times the comparison of all families on veteran.csv in the built page: npm run build && npx tsx bench/compare.ts
import { chromium } from '@playwright/test';
import { median } from 'd3-array';
import { LAUNCH_OPTIONS } from '../e2e/support/chromium.ts';
import { openExample, setFormula } from '../e2e/support/page.ts';
import { createPageServer, listen } from '../src/cli/serve.ts';

const RUNS = 5;
const TERMS = ['karno + celltype', 'trt + celltype + karno + diagtime + age + prior'];

// From the click on the tab to the frame with the finished ranking, and to the one in which all is drawn.
const MEASURE = `(async () => {
  const start = performance.now();
  const until = async (isReady) => {
    while (!isReady()) await new Promise(requestAnimationFrame);
    return performance.now() - start;
  };
  document.querySelector('a[href$="/compare"]').click();
  return [
    await until(() => document.querySelector('[data-table=families] .use-button')),
    await until(() => document.querySelector('[data-figure=nesting] .main-svg') && !document.querySelector('[aria-busy=true]')),
  ];
})()`;

const server = createPageServer('dist/page');
const baseURL = await listen(server, 0);
const browser = await chromium.launch(LAUNCH_OPTIONS);
try {
  for (const terms of TERMS) {
    const runs: number[][] = [];
    for (let run = 0; run < RUNS; run++) {
      const page = await browser.newPage({ baseURL, serviceWorkers: 'block' });
      await openExample(page, 'veteran');
      await setFormula(page, `Surv(time, status) ~ ${terms}`);
      runs.push(await page.evaluate(MEASURE));
      await page.context().close();
    }
    const [ranked, drawn] = [0, 1].map((stage) => Math.round(median(runs, (times) => times[stage])!));
    console.log(
      `veteran.csv ~ ${terms}: ranked in ${ranked} ms, all drawn in ${drawn} ms (medians of ${RUNS})`,
    );
  }
} finally {
  await browser.close();
  server.close();
}
