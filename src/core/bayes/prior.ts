import gammainc from '@stdlib/math-base-special-gammainc';
import gammaincinv from '@stdlib/math-base-special-gammaincinv';
import { normalQuantile, normalSurvival } from '../math/normal.ts';

/** The prior of one parameter, as plain JSON: project files store it. */
export type Prior =
  | { kind: 'normal'; mean: number; sd: number }
  /** `mean` and `sd` are those of the log. */
  | { kind: 'log-normal'; mean: number; sd: number }
  | { kind: 'uniform'; lower: number; upper: number }
  | { kind: 'exponential'; rate: number }
  | { kind: 'gamma'; shape: number; rate: number };

export interface PriorLaw {
  lower: number;
  upper: number;
  /** Up to a constant, and only between `lower` and `upper`. */
  logDensity(value: number): number;
  cdf(value: number): number;
  quantile(p: number): number;
  /**
   * The log density on the scale that frees the value from its bounds, with its slope and a positive curvature in
   * the value. It falls away at each bound, so a climb on it always ends inside.
   */
  guide(value: number): { value: number; slope: number; curvature: number };
}

function normal(mean: number, sd: number, positive: boolean): PriorLaw {
  const kept = positive ? normalSurvival(-mean / sd) : 1;
  const logDensity = (value: number): number => -0.5 * ((value - mean) / sd) ** 2;
  return {
    lower: positive ? 0 : -Infinity,
    upper: Infinity,
    logDensity,
    cdf: (value) => 1 - normalSurvival((value - mean) / sd) / kept,
    quantile: (p) => mean - sd * normalQuantile((1 - p) * kept),
    guide: (value) => ({
      value: logDensity(value) + (positive ? Math.log(value) : 0),
      slope: (mean - value) / sd ** 2 + (positive ? 1 / value : 0),
      curvature: sd ** -2 + (positive ? value ** -2 : 0),
    }),
  };
}

function logNormal(mean: number, sd: number): PriorLaw {
  const ofLog = normal(mean, sd, false);
  return {
    lower: 0,
    upper: Infinity,
    logDensity: (value) => ofLog.logDensity(Math.log(value)) - Math.log(value),
    cdf: (value) => ofLog.cdf(Math.log(value)),
    quantile: (p) => Math.exp(ofLog.quantile(p)),
    guide(value) {
      const inner = ofLog.guide(Math.log(value));
      return { value: inner.value, slope: inner.slope / value, curvature: inner.curvature / value ** 2 };
    },
  };
}

function uniform(lower: number, upper: number): PriorLaw {
  return {
    lower,
    upper,
    logDensity: () => 0,
    cdf: (value) => Math.min(Math.max((value - lower) / (upper - lower), 0), 1),
    quantile: (p) => lower + p * (upper - lower),
    guide: (value) => ({
      value: Math.log(value - lower) + Math.log(upper - value),
      slope: 1 / (value - lower) - 1 / (upper - value),
      curvature: (value - lower) ** -2 + (upper - value) ** -2,
    }),
  };
}

function gamma(shape: number, rate: number): PriorLaw {
  return {
    lower: 0,
    upper: Infinity,
    logDensity: (value) => (shape - 1) * Math.log(value) - rate * value,
    cdf: (value) => gammainc(rate * value, shape),
    quantile: (p) => gammaincinv(p, shape) / rate,
    guide: (value) => ({
      value: shape * Math.log(value) - rate * value,
      slope: shape / value - rate,
      curvature: (shape / value + rate) / (2 * value),
    }),
  };
}

/** The prior of a parameter that must be `positive` is cut off at 0. */
export function priorLaw(prior: Prior, positive: boolean): PriorLaw {
  switch (prior.kind) {
    case 'normal':
      return normal(prior.mean, prior.sd, positive);
    case 'log-normal':
      return logNormal(prior.mean, prior.sd);
    case 'uniform':
      return uniform(positive ? Math.max(prior.lower, 0) : prior.lower, prior.upper);
    case 'exponential':
      return gamma(1, prior.rate);
    case 'gamma':
      return gamma(prior.shape, prior.rate);
  }
}

/** Why a prior cannot be used, and what to do; null if it can. */
export function priorFault(prior: Prior, positive: boolean): string | null {
  if (Object.values(prior).some((value) => typeof value === 'number' && !Number.isFinite(value)))
    return 'Each of its numbers must be finite.';
  if ('sd' in prior && prior.sd <= 0) return 'Give it a standard deviation above 0.';
  if ('rate' in prior && prior.rate <= 0) return 'Give it a rate above 0.';
  if ('shape' in prior && prior.shape <= 0) return 'Give it a shape above 0.';
  if ('upper' in prior && prior.upper <= prior.lower) return 'Give it an upper end above its lower end.';
  const negative =
    prior.kind === 'normal' ? prior.mean < -30 * prior.sd : 'upper' in prior && prior.upper <= 0;
  return positive && negative ? 'It lies below 0, where this parameter cannot be. Move it up.' : null;
}
