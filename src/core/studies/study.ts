// A study's set-up travels in links, so what this schema accepts must keep its meaning for ever.
import * as z from 'zod/mini';
import { LINKS } from '../data/model.ts';

export const MOST_PLANS = 12;
export const MOST_COVARIATES = 8;
export const MOST_REPLICATES = 20_000;

const numbers = z.array(z.number());
const positive = z.number().check(z.positive());

const covariate = z.discriminatedUnion('law', [
  z.object({ law: z.literal('uniform'), lower: z.number(), upper: z.number() }),
  z.object({ law: z.literal('normal'), mean: z.number(), sd: positive }),
  // The mean and standard deviation are those of the log.
  z.object({ law: z.literal('log-normal'), mean: z.number(), sd: positive }),
  z.object({ law: z.literal('binary'), probability: z.number() }),
]);

/** Each list is an axis of the grid, but for `removals`. A kind reads only the lists that it needs. */
const plan = z.object({
  kind: z.enum(['none', 'uniform', 'type-1', 'type-2', 'hybrid', 'fixed', 'binomial']),
  units: numbers,
  percents: z.optional(numbers),
  failures: z.optional(numbers),
  stopTimes: z.optional(numbers),
  probabilities: z.optional(numbers),
  removals: z.optional(numbers),
});

const priors = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('default') }),
  z.object({ kind: z.literal('variance'), variance: positive }),
  z.object({ kind: z.literal('afify'), ceiling: positive, rate: positive }),
]);

export const studySchema = z.object({
  version: z.literal(1),
  truth: z.object({
    family: z.string(),
    link: z.enum(LINKS),
    /** `reported`, or the id of another form. */
    form: z.string(),
    /** In that form: the coefficients, then the shapes. */
    values: numbers,
  }),
  covariates: z.array(covariate).check(z.maxLength(MOST_COVARIATES)),
  /** The design columns after the intercept, when the loaded data's covariates stand in for `covariates`. */
  loadedColumns: z.optional(z.array(z.string())),
  plans: z.array(plan).check(z.minLength(1), z.maxLength(MOST_PLANS)),
  /** Whatever is left out is as in the truth. With priors, the fit is Bayesian. */
  fit: z.object({
    family: z.optional(z.string()),
    link: z.optional(z.enum(LINKS)),
    priors: z.optional(priors),
  }),
  /** The percentage failed that names the B-life. */
  bLife: z.number().check(z.positive(), z.lt(100)),
  residuals: z.optional(z.enum(['deviance', 'quantile'])),
  replicates: z.int().check(z.gte(1), z.lte(MOST_REPLICATES)),
  seed: z.int().check(z.gte(0)),
});

export type Study = z.infer<typeof studySchema>;
export type CovariateLaw = z.infer<typeof covariate>;
export type Plan = z.infer<typeof plan>;
export type PlanKind = Plan['kind'];
export type StudyPriors = z.infer<typeof priors>;

export const DEFAULT_STUDY: Study = {
  version: 1,
  truth: { family: 'weibull', link: 'log', form: 'engineering', values: [1000, 2] },
  covariates: [],
  plans: [{ kind: 'uniform', units: [20, 50, 100], percents: [0, 30] }],
  fit: {},
  bLife: 10,
  replicates: 1000,
  seed: 1,
};
