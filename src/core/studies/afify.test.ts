import { expect, test } from 'vitest';
import { buildSample } from '../data/build-sample.ts';
import { numericTable } from '../data/table.ts';
import { betaDensity, removalPosterior } from '../sampling/removal-posterior.ts';
import { afifyEstimates } from './afify.ts';

const TIMES = [0.3, 0.55, 0.7, 1.1, 1.25, 1.8, 2.2, 2.9];
const REMOVALS = [3, 2, 2, 0, 1, 0, 1, 3];

function sampleOf(seen: number, stopTime?: number, unit = 1) {
  const table = numericTable([
    ['time', TIMES.slice(0, seen).map((time) => time * unit)],
    ['removed', REMOVALS.slice(0, seen)],
  ]);
  const lifeTest = { removals: 'removed', units: 20, plannedFailures: 8, stopTime };
  return buildSample(table, { formula: 'Surv(time) ~ 1', lifeTest }).sample;
}

// The posterior means and variances of θ and the rate were computed independently of this sampler.
test.each([
  ['I', sampleOf(8), [2.393, 1.018, 0.6609, 0.0587]],
  ['II', sampleOf(6, 2), [2.5, 1.372, 0.6926, 0.0879]],
])(
  'Afify’s estimates and risks in case %s are the reference values',
  (_, sample, expected) => {
    const { theta, rate, notices } = afifyEstimates(sample, { ceiling: 10, rate: 1 }, 1);
    [theta.estimate, theta.risk, rate.estimate, rate.risk].forEach(({ value, error }, j) => {
      expect(Math.abs(value - expected[j])).toBeLessThan(3 * error);
      expect(error / value).toBeLessThan(0.015);
    });
    expect(notices).toEqual([]);
  },
  60_000,
);

test('priors that decide the estimates are pointed out', () => {
  const { notices } = afifyEstimates(sampleOf(8, undefined, 0.01), { ceiling: 0.5, rate: 1 }, 1);
  expect(notices.map(({ code }) => code)).toEqual(['prior-ceiling', 'prior-scale']);
}, 60_000);

test('the posterior of π is the Beta law with the removals added', () => {
  // In R: qbeta(c(0.025, 0.975), 11, 40) and dbeta(0.2, 11, 40).
  const posterior = removalPosterior({ removed: 9, chances: 46 }, { a: 2, b: 3 });
  expect(posterior).toEqual({
    a: 11,
    b: 40,
    mean: 11 / 51,
    risk: expect.closeTo((11 * 40) / (51 ** 2 * 52), 12),
    lower: expect.closeTo(0.1152658, 6),
    upper: expect.closeTo(0.3371831, 6),
  });
  expect(betaDensity(posterior, 0.2)).toBeCloseTo(6.99095, 5);
});
