import { type Design, INTERCEPT } from '../data/design.ts';
import type { Sample } from '../data/sample.ts';
import type { Distribution } from '../families/distribution.ts';
import type { Random } from '../math/random.ts';
import type { Censoring, TestRule } from './censoring.ts';
import { levellingTime, lifetimeAt } from './lifetime.ts';
import { runTest, type TestRun } from './run-test.ts';

export interface Draw {
  /** One case for each unit, in the order of the distributions. */
  sample: Sample;
  /** Each unit's true lifetime, seen or not; Infinity if it never fails. */
  lifetimes: Float64Array;
  /** How a test went; null under other censoring. */
  test: TestRun | null;
}

/** Runs a test by really withdrawing survivors, at random, and notes in `ends` when each unit left it. */
function testUnits(lifetimes: Float64Array, ends: Float64Array, rule: TestRule, random: Random): TestRun {
  const order = Array.from(lifetimes.keys()).toSorted((a, b) => lifetimes[a] - lifetimes[b] || 0);
  const running = [...order];
  const place = new Int32Array(order.length);
  running.forEach((unit, i) => (place[unit] = i));
  const takeOff = (unit: number, time: number): void => {
    const last = running.pop()!;
    if (last !== unit) [running[place[unit]], place[last]] = [last, place[unit]];
    place[unit] = -1;
    ends[unit] = time;
  };
  let next = 0;
  ends.fill(rule.stopTime ?? Infinity);
  return runTest(
    order.length,
    rule,
    {
      nextFailure() {
        while (place[order[next]] < 0) next++;
        return lifetimes[order[next]];
      },
      remove(survivors, time) {
        takeOff(order[next], time);
        for (let i = 0; i < survivors; i++)
          takeOff(running[Math.floor(random.uniform() * running.length)], time);
      },
    },
    random,
  );
}

/**
 * One unit from each distribution, censored by the plan. Lifetimes are drawn first, so a stream gives the same
 * ones under every plan. The design, if given, has a row for each unit.
 */
export function drawSample(
  distributions: readonly Distribution[],
  censoring: Censoring,
  random: Random,
  design?: Design,
): Draw {
  const size = distributions.length;
  const lifetimes = new Float64Array(size);
  for (let i = 0; i < size; i++) lifetimes[i] = lifetimeAt(distributions[i], Math.log(random.uniform()));
  const lower = new Float64Array(size).fill(Infinity);
  if (censoring.kind === 'uniform')
    for (let i = 0; i < size; i++) lower[i] = censoring.limit * random.uniform();
  const test = censoring.kind === 'test' ? testUnits(lifetimes, lower, censoring, random) : null;
  const upper = new Float64Array(size).fill(Infinity);
  const rows = new Int32Array(size);
  for (let i = 0; i < size; i++) {
    rows[i] = i + 1;
    if (lifetimes[i] < Infinity && lifetimes[i] <= lower[i]) lower[i] = upper[i] = lifetimes[i];
    else if (lower[i] === Infinity) lower[i] = levellingTime(distributions[i]);
  }
  const sample: Sample = {
    size,
    rows,
    lower,
    upper,
    entry: new Float64Array(size),
    count: new Float64Array(size).fill(1),
    timeName: 'time',
    design: design ?? { columns: [INTERCEPT], x: new Float64Array(size).fill(1), covariates: [] },
  };
  return { sample, lifetimes, test };
}
