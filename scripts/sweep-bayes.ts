// Samples every family under every link on the example data, and lists the runs that do not mix:
// npx tsx scripts/sweep-bayes.ts [PRIOR-VARIANCE]
import { problemFor } from '../src/core/bayes/fixtures.ts';
import { worstMixing } from '../src/core/bayes/notices.ts';
import type { Subject } from '../src/core/bayes/prior-space.ts';
import { defaultPriors, type Priors, variancePriors } from '../src/core/bayes/priors.ts';
import { samplePosterior } from '../src/core/bayes/run.ts';
import { exampleSample } from '../src/core/data/fixtures.ts';
import { LINKS } from '../src/core/data/model.ts';
import { FAMILIES } from '../src/core/families/index.ts';

const variance = Number(process.argv[2]);
const priorsOf = (subject: Subject): Priors =>
  variance ? variancePriors(subject, variance) : defaultPriors(subject);
const DATA: [name: string, formula: string, count?: string][] = [
  ['motorettes', 'Surv(time, status) ~ z'],
  ['ovarian', 'Surv(time, status) ~ age + factor(rx)'],
  ['cosmesis', 'Surv(lower, upper, type = "interval2") ~ treat'],
  ['turbines', 'Surv(lower, upper, type = "interval2") ~ 1', 'count'],
];

const tally = { mixed: 0, unmixed: 0, withoutMaximum: 0 };
for (const [name, formula, count] of DATA) {
  const sample = await exampleSample(name, formula, { count });
  for (const link of LINKS) {
    for (const { id } of FAMILIES) {
      const problem = problemFor(sample, id, priorsOf, link);
      const posterior = samplePosterior(problem, { seed: 1, leastDraws: 1000 });
      tally[posterior.mixed ? 'mixed' : 'unmixed']++;
      if (problem.fit.status === 'no-maximum') tally.withoutMaximum++;
      if (!posterior.mixed) console.log(name, id, link, worstMixing(posterior));
    }
  }
}
console.log(tally);
process.exitCode = tally.unmixed > 0 ? 1 : 0;
