import type { Random } from '../math/random.ts';
import type { TestRule } from './censoring.ts';

/** The units on test. */
interface Bench {
  /** When the next of the units still running would fail; Infinity if none ever does. */
  nextFailure(running: number): number;
  /** Takes off the unit that failed, and this many survivors. */
  remove?(survivors: number, time: number): void;
}

export interface TestRun {
  times: number[];
  removals: number[];
  /** The units still running when the test ended short of its planned failures; 0 in case I. */
  left: number;
  /** Infinity if the test waits for a failure that never comes. */
  duration: number;
}

/** Skips from success to success, so a whole test costs one draw for each unit withdrawn. */
function drawBinomial(trials: number, probability: number, random: Random): number {
  if (probability <= 0) return 0;
  const gap = (): number => 1 + Math.floor(Math.log(random.uniform()) / Math.log1p(-probability));
  let successes = 0;
  for (let at = gap(); at <= trials; at += gap()) successes++;
  return successes;
}

export function runTest(units: number, rule: TestRule, bench: Bench, random: Random): TestRun {
  const { plannedFailures, stopTime = Infinity, removalProbability = 0 } = rule;
  const times: number[] = [];
  const removals: number[] = [];
  let spare = units - plannedFailures;
  for (let j = 0; j < plannedFailures; j++) {
    const running = spare + plannedFailures - j;
    const time = bench.nextFailure(running);
    if (time > stopTime || time === Infinity) return { times, removals, left: running, duration: stopTime };
    const removed =
      j === plannedFailures - 1
        ? spare
        : (rule.removals?.[j] ?? drawBinomial(spare, removalProbability, random));
    bench.remove?.(removed, time);
    spare -= removed;
    times.push(time);
    removals.push(removed);
  }
  return { times, removals, left: 0, duration: times[plannedFailures - 1] };
}
