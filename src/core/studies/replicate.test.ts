import { describe, expect, test } from 'vitest';
import { buildSample } from '../data/build-sample.ts';
import { exampleSample, textTable } from '../data/fixtures.ts';
import { familyById } from '../families/index.ts';
import { fitModel } from '../fit/fit-model.ts';
import { randomStream } from '../math/random.ts';
import { populationOf } from './covariates.ts';
import { summariesOf } from './fixtures.ts';
import type { Simulated } from './monte-carlo.ts';
import { prepareStudy } from './prepare.ts';
import { PUBLISHED_ROW } from './presets.ts';
import { replicateData } from './replicate-data.ts';
import { runReplicates } from './replicate.ts';
import { DEFAULT_STUDY, type Study } from './study.ts';

const EXPONENTIAL = {
  family: 'exponential',
  link: 'identity',
  form: 'reported',
  values: [2],
} satisfies Study['truth'];
const REGRESSION = {
  truth: { family: 'weibull', link: 'log', form: 'reported', values: [1, 0.5, -1, 0.7] },
  covariates: [
    { law: 'log-normal', mean: 0, sd: 0.5 },
    { law: 'binary', probability: 0.3 },
  ],
} satisfies Partial<Study>;

function expectWithinError({ value, error }: Simulated, exact: number) {
  expect(Math.abs(value - exact)).toBeLessThan(3.5 * error);
}

describe('a study agrees with exact theory', { timeout: 60_000 }, () => {
  test('for the exponential mean under Type II censoring, whose estimate is 2 × Gamma(5, 1)/5', () => {
    const [{ duration, failures, included }] = summariesOf({
      truth: EXPONENTIAL,
      plans: [{ kind: 'type-2', units: [10], failures: [5] }],
      replicates: 2000,
    });
    const [mean, life] = included.sound.performances;
    const factor = Math.exp(1.959964 / Math.sqrt(5));
    expectWithinError(mean.bias, 0);
    expectWithinError(mean.mse, 4 / 5);
    expectWithinError(life.mean, -2 * Math.log(0.9));
    expectWithinError(life.length, life.truth * (factor - 1 / factor));
    // In R: diff(pgamma(5 * exp(c(-1, 1) * qnorm(0.975) / sqrt(5)), 5)).
    expectWithinError(life.coverage, 0.932196);
    expect(included.sound.precision.value).toBeCloseTo(factor, 5);
    expectWithinError(duration, 2 * (1 / 10 + 1 / 9 + 1 / 8 + 1 / 7 + 1 / 6));
    expect(failures).toEqual({ value: 5, error: 0 });
  });

  test('for the chance of case II, and of no failures at all, in a hybrid test', () => {
    const [{ stopped, outcomes, included }] = summariesOf({
      truth: EXPONENTIAL,
      plans: [{ kind: 'hybrid', units: [10], failures: [2], stopTimes: [0.3] }],
    });
    const survival = Math.exp(-0.15);
    expectWithinError(stopped, survival ** 10 + 10 * (1 - survival) * survival ** 9);
    expectWithinError({ value: outcomes['no-failures']! / 1000, error: 0.013 }, survival ** 10);
    expect(included.all.count).toBe(1000 - outcomes['no-failures']!);
  });

  test('for the censoring that it was asked for, and for quantile residuals being normal', () => {
    const [{ censored, included }] = summariesOf({
      ...REGRESSION,
      plans: [{ kind: 'uniform', units: [120], percents: [40] }],
      residuals: 'quantile',
      replicates: 150,
    });
    expectWithinError(censored, 0.4);
    const { scores, mean } = included.sound.residuals!;
    expect(Math.max(...scores.map((score, j) => Math.abs(mean[j] - score)))).toBeLessThan(0.12);
  });

  test('for posterior means under a nearly flat prior on the log of the exponential mean', () => {
    const study: Study = {
      ...DEFAULT_STUDY,
      truth: { ...EXPONENTIAL, link: 'log' },
      plans: [{ kind: 'binomial', units: [12], failures: [5], probabilities: [0.3] }],
    };
    const [cell] = prepareStudy(study, null);
    const likelihood = runReplicates(study, null, cell, 0, 4);
    const bayes = runReplicates(
      { ...study, fit: { priors: { kind: 'variance', variance: 1e4 } } },
      null,
      cell,
      0,
      4,
    );
    bayes.forEach(({ outcome, estimates }, r) => {
      expect(outcome).toBe('mixed');
      // The rate's posterior is Gamma(5, total time), so the mean of μ is its estimate + log 5 − digamma(5).
      expect(Math.abs(estimates[0][0] - likelihood[r].estimates[0][0] - 0.1033)).toBeLessThan(0.06);
      expect(estimates).toHaveLength(cell.estimands.length);
    });
  });
});

test('a short run of Santana’s Table 1 row is within Monte Carlo error of it', () => {
  const [{ included }] = summariesOf({ ...PUBLISHED_ROW.study, replicates: 60 });
  PUBLISHED_ROW.means.forEach((mean, j) => {
    expectWithinError(included.sound.performances[j].mean, mean);
    expectWithinError(included.sound.performances[j].mse, PUBLISHED_ROW.mses[j]);
  });
}, 120_000);

test('fits with no maximum are counted, and summarised only on request', () => {
  const [{ outcomes, included }] = summariesOf({
    plans: [{ kind: 'none', units: [12] }],
    fit: { family: 'burr-xii' },
    replicates: 20,
  });
  expect(outcomes['no-maximum']).toBeGreaterThan(0);
  expect([included.sound.count, included.all.count]).toEqual([outcomes.converged, 20]);
  expect(included.all.performances.at(-1)!.intervals).toBe(outcomes.converged);
});

test('wild estimates are marked, and ordinary ones are not', () => {
  const [few, many] = summariesOf({
    truth: { family: 'exponentiated-exponential', link: 'log', form: 'rate', values: [1, 2] },
    plans: [{ kind: 'type-2', units: [40], failures: [2, 40] }],
    replicates: 60,
  }).map(({ included }) => included.sound.performances[1].heavyTailed);
  expect([few, many]).toEqual([true, false]);
});

test('a sample in which a covariate does not vary is counted, and not fitted', () => {
  const [{ outcomes }] = summariesOf({
    ...REGRESSION,
    plans: [{ kind: 'none', units: [5] }],
    replicates: 30,
  });
  expect(outcomes.collinear).toBeGreaterThan(0);
  expect(outcomes.failed).toBeUndefined();
});

test('replicates are the same however the work is split, and differ by seed', () => {
  const study: Study = { ...DEFAULT_STUDY, ...REGRESSION, residuals: 'quantile' };
  const cell = prepareStudy(study, null)[4];
  const whole = runReplicates(study, null, cell, 0, 6);
  const later = runReplicates(study, null, cell, 2, 6);
  expect([...runReplicates(study, null, cell, 0, 2), ...later]).toEqual(whole);
  expect(runReplicates({ ...study, seed: 2 }, null, cell, 0, 1)[0]).not.toEqual(whole[0]);
});

const veteran = await exampleSample('veteran', 'Surv(time, status) ~ log(karno) + celltype');
const LOADED = {
  truth: { ...REGRESSION.truth, values: [1, 0.5, 0.1, 0.2, 0.3, 0.9] },
  loadedColumns: veteran.design.columns.slice(1).map(({ name }) => name),
};

test('loaded covariates stand as they are at their own size, and are resampled at another', () => {
  const population = populationOf({ ...DEFAULT_STUDY, ...LOADED }, veteran);
  expect(population.draw(veteran.size, randomStream(1)).x).toEqual(veteran.design.x);
  population.draw(5000, randomStream(1)).covariates.forEach(({ values }, j) => {
    expect(
      Math.abs(values.reduce((sum, value) => sum + value) / 5000 - population.center[j + 1]),
    ).toBeLessThan(0.025);
  });
});

test.each<[string, Partial<Study>]>([
  ['drawn covariates', { ...REGRESSION, plans: [{ kind: 'type-2', units: [40], failures: [25] }] }],
  ['loaded covariates', { ...LOADED, plans: [{ kind: 'uniform', units: [80], percents: [20] }] }],
  [
    'a life test',
    {
      truth: { ...REGRESSION.truth, values: [0, 1] },
      plans: [{ kind: 'binomial', units: [30], failures: [15], probabilities: [0.2], stopTimes: [0.5] }],
    },
  ],
])('a replicate with %s opens as data that give the same fit', async (_, changes) => {
  const study = { ...DEFAULT_STUDY, ...changes };
  const [cell] = prepareStudy(study, veteran);
  const { content, model } = replicateData(study, veteran, cell, 3);
  const fit = fitModel(
    buildSample(await textTable(content), model).sample,
    familyById(model.family),
    model.link,
  );
  const [{ estimates }] = runReplicates(study, veteran, cell, 3, 4);
  fit.parameters.forEach(({ estimate }, j) => expect(estimate).toBeCloseTo(estimates[j][0], 7));
  expect(fit.units).toBe(cell.units);
});
