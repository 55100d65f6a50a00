import { expect, test } from 'vitest';
import { randomStream } from '../math/random.ts';
import { average, histogram, percentile, standardDeviation } from './monte-carlo.ts';

test('a Monte Carlo error is the spread of its figure over repeated studies', () => {
  const random = randomStream(1);
  const studies = Array.from({ length: 600 }, () =>
    Array.from({ length: 300 }, () => -Math.log(random.uniform())),
  );
  for (const figure of [average, standardDeviation, (values: number[]) => percentile(values, 0.9)]) {
    const results = studies.map(figure);
    const stated = average(results.map(({ error }) => error)).value;
    const seen = standardDeviation(results.map(({ value }) => value)).value;
    expect(Math.abs(stated / seen - 1)).toBeLessThan(0.15);
  }
});

test('figures that too few values cannot give are NaN', () => {
  for (const figure of [average, standardDeviation]) expect(figure([])).toEqual({ value: NaN, error: NaN });
  expect(percentile([], 0.5)).toEqual({ value: NaN, error: NaN });
  expect(average([3])).toEqual({ value: 3, error: NaN });
});

test('a histogram accounts for every value, and sets the wild ones aside', () => {
  const { counts, outside } = histogram([...Array.from({ length: 100 }, (_, i) => i), 1e300, Infinity]);
  expect([counts.reduce((sum, count) => sum + count), outside]).toEqual([100, 2]);
  expect(counts.length).toBeLessThan(50);
  expect(histogram([0, 0]).counts).toEqual([2]);
});
