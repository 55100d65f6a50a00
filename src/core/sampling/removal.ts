import type { LifeTest } from '../data/life-test.ts';
import { Z_95 } from '../math/normal.ts';

/** What a test says about removals: the units withdrawn by choice, out of the chances there were to do so. */
export interface RemovalCounts {
  removed: number;
  chances: number;
}

export interface RemovalEstimate extends RemovalCounts {
  estimate: number;
  se: number;
  /** Wilson's 95% score interval, which stays inside [0, 1] and has length even when nothing was removed. */
  lower: number;
  upper: number;
}

type Removals = Pick<LifeTest, 'removals'> & { plan: { units: number; plannedFailures: number } };

/** The last planned failure withdraws every survivor, so it says nothing about the chance of removal. */
export function countRemovals({ plan, removals }: Removals): RemovalCounts {
  let [removed, chances] = [0, 0];
  for (const count of removals.slice(0, plan.plannedFailures - 1)) {
    chances += plan.units - plan.plannedFailures - removed;
    removed += count;
  }
  return { removed, chances };
}

/** The removal probability π by maximum likelihood; null if the test had no chance to withdraw a unit. */
export function estimateRemoval(test: Removals): RemovalEstimate | null {
  const { removed, chances } = countRemovals(test);
  if (chances === 0) return null;
  const estimate = removed / chances;
  const variance = (estimate * (1 - estimate)) / chances;
  const pull = Z_95 ** 2 / chances;
  const centre = (estimate + pull / 2) / (1 + pull);
  const reach = (Z_95 * Math.sqrt(variance + pull / (4 * chances))) / (1 + pull);
  return {
    removed,
    chances,
    estimate,
    se: Math.sqrt(variance),
    lower: removed === 0 ? 0 : centre - reach,
    upper: removed === chances ? 1 : centre + reach,
  };
}
