import { type LifeTest, lifeTestSample } from '../data/life-test.ts';
import type { Sample } from '../data/sample.ts';
import type { Distribution } from '../families/distribution.ts';
import type { Random } from '../math/random.ts';
import { levellingTime, lifetimeAt } from './lifetime.ts';
import { estimateRemoval } from './removal.ts';
import { runTest } from './run-test.ts';

/**
 * The same test on new units. The removals that were seen are repeated; a rerun that gets further than a
 * case II test did draws the rest at the estimated removal probability. The number of units stays the same, but
 * that of cases may not.
 */
export function rerunLifeTest(test: LifeTest, distribution: Distribution, random: Random): Sample {
  const { plan } = test;
  let logSurvival = 0;
  // Among like units the cumulative hazard moves on by an exponential spacing, so only failures need drawing.
  const nextFailure = (running: number): number => {
    logSurvival += Math.log(random.uniform()) / running;
    return lifetimeAt(distribution, logSurvival);
  };
  const rule = { ...plan, removals: test.removals, removalProbability: estimateRemoval(test)?.estimate };
  const { times, removals, left, duration } = runTest(plan.units, rule, { nextFailure }, random);
  const stopTime = duration === Infinity ? levellingTime(distribution) : plan.stopTime;
  return lifeTestSample(
    { case: left > 0 ? 'II' : 'I', plan: { ...plan, stopTime }, times, removals, leftAtStop: left },
    times.map((time, j) => ({ row: j + 1, time, removed: removals[j] })),
    'time',
  );
}
