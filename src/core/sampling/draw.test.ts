import { describe, expect, test } from 'vitest';
import { describeLifeTest } from '../data/life-test.ts';
import { countUnits } from '../data/sample.ts';
import { distributions } from '../families/distribution.ts';
import { FAMILIES, familyById } from '../families/index.ts';
import { randomStream } from '../math/random.ts';
import { drawSample } from './draw.ts';
import { estimateRemoval } from './removal.ts';
import { rerunLifeTest } from './rerun.ts';
import { tuneUniform } from './tune-uniform.ts';

const law = (id: string, shapes: number[], mu = 0) => distributions(familyById(id), shapes)(mu);
const copies = <T>(value: T, count: number) => Array.from({ length: count }, () => value);
const exponential = law('exponential', []);
/** A share exp(−1) never fails. */
const cured = law('gompertz', [-1]);

const REMOVALS = [3, 2, 2, 0, 1, 0, 1, 3];
const TIMES = [0.3, 0.55, 0.7, 1.1, 1.25, 1.8, 2.2, 2.9];
const observed = (stopTime?: number) =>
  describeLifeTest(
    { removals: 'removed', units: 20, plannedFailures: 8, stopTime },
    TIMES.map((time, j) => ({ row: j + 1, time, removed: REMOVALS[j] })).filter(
      ({ time }) => time <= (stopTime ?? Infinity),
    ),
  );

test.each(FAMILIES)('draws from the $name follow its distribution function', (family) => {
  const size = 4000;
  const distribution = law(
    family.id,
    family.shapes.map(({ typical }) => typical.value),
    0.4,
  );
  const { lifetimes } = drawSample(copies(distribution, size), { kind: 'none' }, randomStream(1, family.id));
  const gaps = lifetimes
    .toSorted()
    .map((time, i) => Math.abs(-Math.expm1(distribution.logSurvival(time)) - (i + 0.5) / size));
  // Kolmogorov's 0.1% point.
  expect(Math.max(...gaps) * Math.sqrt(size)).toBeLessThan(1.95);
});

describe('progressive failure times have the exact exponential means', () => {
  const samplers = {
    'withdrawing survivors': (r: number) =>
      drawSample(
        copies(exponential, 20),
        { kind: 'test', plannedFailures: 8, removals: REMOVALS },
        randomStream(2, r),
      ).test!.times,
    spacings(r: number) {
      const { lower, upper } = rerunLifeTest(observed(), exponential, randomStream(2, r));
      return lower.filter((_, i) => upper[i] < Infinity);
    },
  };
  test.each(Object.entries(samplers))('by %s', (_, draw) => {
    const runs = Array.from({ length: 4000 }, (_run, r) => draw(r));
    let [mean, variance] = [0, 0];
    [20, 16, 13, 10, 9, 7, 6, 4].forEach((running, j) => {
      mean += 1 / running;
      variance += 1 / running ** 2;
      const average = runs.reduce((sum, times) => sum + times[j], 0) / runs.length;
      expect(Math.abs(average - mean)).toBeLessThan(3.5 * Math.sqrt(variance / runs.length));
    });
  });
});

test('binomial removals take their share of the units that can be spared', () => {
  const rule = { kind: 'test', plannedFailures: 5, removalProbability: 0.3 } as const;
  const runs = Array.from(
    { length: 2000 },
    (_, r) => drawSample(copies(exponential, 25), rule, randomStream(3, r)).test!.removals,
  );
  const expected = [6, 6 * 0.7, 6 * 0.7 ** 2, 6 * 0.7 ** 3, 20 * 0.7 ** 4];
  expected.forEach((mean, j) => {
    expect(Math.abs(runs.reduce((sum, removals) => sum + removals[j], 0) / 2000 - mean)).toBeLessThan(0.16);
  });
  const certain = drawSample(copies(exponential, 25), { ...rule, removalProbability: 1 }, randomStream(3));
  expect(certain.test!.removals).toEqual([20, 0, 0, 0, 0]);
});

test.each([
  { plannedFailures: 30, stopTime: 0.5 },
  { plannedFailures: 10 },
  { plannedFailures: 10, stopTime: 0.1 },
  { plannedFailures: 10, stopTime: 50 },
])('the test %o ends at its planned failure or its stop time', (rule) => {
  const { sample, lifetimes } = drawSample(
    copies(exponential, 30),
    { kind: 'test', ...rule },
    randomStream(4),
  );
  const end = Math.min(lifetimes.toSorted()[rule.plannedFailures - 1], rule.stopTime ?? Infinity);
  expect(sample.lower).toEqual(lifetimes.map((time) => Math.min(time, end)));
  expect(sample.upper).toEqual(lifetimes.map((time) => (time <= end ? time : Infinity)));
});

describe('uniform censoring', () => {
  test('has the limit that solves (1 − exp(−τ))/τ = share for the exponential', () => {
    expect(tuneUniform([exponential], -Math.expm1(-2) / 2)).toEqual({
      kind: 'uniform',
      limit: expect.closeTo(2, 4),
    });
  });

  test.each([
    ['a steep regression', Array.from({ length: 20000 }, (_, i) => law('weibull', [2], i / 2000)), 0.1],
    ['a heavy tail', copies(law('loglogistic', [3], 9), 20000), 0.3],
    ['units that never fail', copies(cured, 20000), 0.5],
  ])('reaches its target with %s', (_, laws, share) => {
    const { units, events } = countUnits(drawSample(laws, tuneUniform(laws, share), randomStream(5)).sample);
    expect(Math.abs(1 - events / units - share)).toBeLessThan(3.5 * Math.sqrt((share * (1 - share)) / units));
  });

  test('cannot fall below the share that never fails', () => {
    expect(() => tuneUniform([cured], 0.2)).toThrow('36.8% of these units never fail');
  });
});

test('units that never fail are censored where survival has levelled off', () => {
  const { sample, test: run } = drawSample(
    copies(cured, 50),
    { kind: 'test', plannedFailures: 50 },
    randomStream(6),
  );
  const rerun = rerunLifeTest(observed(), law('gompertz', [-1], 3), randomStream(6));
  expect(run!.duration).toBe(Infinity);
  expect(cured.logSurvival(Math.max(...sample.lower))).toBeCloseTo(-1, 8);
  expect(countUnits(rerun).units).toBe(20);
  expect([...sample.lower, ...rerun.lower].every((time) => time > 0 && time < Infinity)).toBe(true);
});

test('a rerun of a case II test keeps its units and its stop time', () => {
  for (let r = 0; r < 200; r++) {
    const sample = rerunLifeTest(observed(2), law('weibull', [0.7], 1), randomStream(7, r));
    expect(countUnits(sample).units).toBe(20);
    expect(Math.max(...sample.lower)).toBeLessThanOrEqual(2);
  }
});

test('the removal probability leaves out the forced last removal', () => {
  // Chances 12 + 9 + 7 + 5 + 5 + 4 + 4; the interval is R's prop.test(9, 46, correct = FALSE).
  expect(estimateRemoval(observed())).toMatchObject({
    estimate: 9 / 46,
    se: expect.closeTo(Math.sqrt((9 * 37) / 46 ** 3), 12),
    lower: expect.closeTo(0.1065061, 6),
    upper: expect.closeTo(0.3317126, 6),
  });
  expect(estimateRemoval(observed(2))!.estimate).toBe(8 / 42);
  expect(estimateRemoval({ plan: { units: 5, plannedFailures: 5 }, removals: [0, 0] })).toBeNull();
});
