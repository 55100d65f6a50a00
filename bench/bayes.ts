// Effective draws a second for the worst parameter, on one core and with warm-up included: npx tsx bench/bayes.ts
import { median } from 'd3-array';
import { problemFor } from '../src/core/bayes/fixtures.ts';
import { worstMixing } from '../src/core/bayes/notices.ts';
import { samplePosterior, type SamplerOptions } from '../src/core/bayes/run.ts';
import type { Problem } from '../src/core/bayes/target.ts';
import { exampleSample, hasShared, sharedSample } from '../src/core/data/fixtures.ts';
import type { Sample } from '../src/core/data/sample.ts';

const SEEDS = [1, 2, 3];

function timed(problem: Problem, options: SamplerOptions): { ess: number; seconds: number; cpu: number } {
  const [start, usage] = [performance.now(), process.cpuUsage()];
  const { ess } = worstMixing(samplePosterior(problem, options));
  return { ess, seconds: (performance.now() - start) / 1000, cpu: process.cpuUsage(usage).user / 1e6 };
}

/** The first run, of those that double in length, to give 1,000 effective draws. */
function untilThousand(problem: Problem, seed: number): ReturnType<typeof timed> {
  for (let leastDraws = 500; ; leastDraws *= 2) {
    const run = timed(problem, { seed, leastDraws });
    if (run.ess >= 1000) return run;
  }
}

function measure(name: string, sample: Sample, family: string): void {
  const problem = problemFor(sample, family);
  const short = SEEDS.map((seed) => untilThousand(problem, seed));
  const full = SEEDS.map((seed) => timed(problem, { seed }));
  console.log(
    `${name}, ${family}: 1,000 effective draws in ${median(short, (run) => run.seconds)!.toFixed(2)} s`,
    `(${median(short, (run) => run.cpu)!.toFixed(2)} s of CPU);`,
    `a default run gives ${median(full, (run) => run.ess)} at ${median(full, (run) => run.ess / run.seconds)!.toFixed(0)} a second`,
    `(${median(full, (run) => run.ess / run.cpu)!.toFixed(0)} a CPU second)`,
  );
}

if (hasShared) {
  const claims = await sharedSample('claims', 'Surv(amount) ~ op_time');
  for (const family of ['weibull', 'exponentiated-weibull']) measure('claims', claims, family);
} else console.log('claims.csv is not in ../shared/data, so it is skipped.');
measure('veteran', await exampleSample('veteran', 'Surv(time, status) ~ karno + celltype + age'), 'weibull');
