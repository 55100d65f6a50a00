// Fits many seeded, awkward data sets and reports any that break a fit: npx tsx scripts/sweep.ts [COUNT] [FIRST]
import { runTrial, sweepTrial } from '../src/core/fit/sweep-fixtures.ts';

const [count = 10_000, first = 0] = process.argv.slice(2).map(Number);
const tally: Record<string, number> = { converged: 0, boundary: 0, 'no-maximum': 0, failed: 0, faulty: 0 };
for (let index = first; index < first + count; index++) {
  const trial = sweepTrial(index);
  let faults: string[];
  try {
    const outcome = runTrial(trial);
    tally[outcome.fit.status]++;
    faults = outcome.faults;
  } catch (error) {
    faults = [`threw ${error}`];
  }
  if (faults.length === 0) continue;
  tally.faulty++;
  console.log(
    `trial ${index} (${trial.family.id}, ${trial.link} link, ${trial.sample.size} rows): ${faults.join('; ')}`,
  );
}
console.log(tally);
process.exitCode = tally.faulty > 0 ? 1 : 0;
