import type { Rows } from '../../math/matrix.ts';
import { normalQuantile } from '../../math/normal.ts';
import { standardError } from '../parameters.ts';
import type { Estimate } from '../predictor.ts';

/** A predicted figure. It is infinite where it does not exist, and has no interval without a maximum. */
export interface Prediction {
  estimate: number;
  se: number | null;
  lower: number | null;
  /** Infinite where the data set no upper limit. */
  upper: number | null;
}

/** What turns a gradient into an interval. */
export interface Confidence {
  covariance: Rows | null;
  /** The interval's half-width in standard errors. */
  z: number;
}

export function confidenceOf({ covariance }: Pick<Confidence, 'covariance'>, level: number): Confidence {
  return { covariance, z: normalQuantile(0.5 + level / 2) };
}

export function withoutInterval(estimate: number): Prediction {
  return { estimate, se: null, lower: null, upper: null };
}

function errorOf({ covariance }: Confidence, { value, gradient }: Estimate): number | null {
  const se = covariance && standardError(covariance, gradient);
  return se !== null && Number.isFinite(se + value) ? se : null;
}

/** A positive figure, from its log. */
export function positive(log: Estimate, confidence: Confidence): Prediction {
  const estimate = Math.exp(log.value);
  const se = errorOf(confidence, log);
  if (se === null || estimate === Infinity) return withoutInterval(estimate);
  const reach = confidence.z * se;
  return {
    estimate,
    se: estimate * se,
    lower: Math.exp(log.value - reach),
    upper: Math.exp(log.value + reach),
  };
}

export function cumulativeHazard({ value, gradient }: Estimate, confidence: Confidence): Prediction {
  if (value >= 0)
    return confidence.covariance ? { estimate: 0, se: 0, lower: 0, upper: 0 } : withoutInterval(0);
  return positive({ value: Math.log(-value), gradient: gradient.map((part) => part / value) }, confidence);
}

/** Survival from its log. The interval is built on log(−log S), and so stays within 0 and 1. */
export function survival(logSurvival: Estimate, confidence: Confidence): Prediction {
  const { estimate: hazard, se, lower, upper } = cumulativeHazard(logSurvival, confidence);
  const estimate = Math.exp(-hazard);
  if (se === null) return withoutInterval(estimate);
  return { estimate, se: estimate * se, lower: Math.exp(-upper!), upper: Math.exp(-lower!) };
}

/** A figure between 0 and `most`, from its log. The interval is built on the logit of its share. */
export function bounded(log: Estimate, most: number, confidence: Confidence): Prediction {
  const estimate = Math.min(Math.exp(log.value), most);
  const se = errorOf(confidence, log);
  if (se === null) return withoutInterval(estimate);
  // Within rounding of the top, the gap is noise.
  const gap = Math.max(1 - estimate / most, 1e-14);
  const end = (sign: number): number =>
    most / (1 + (gap * most * Math.exp((-sign * confidence.z * se) / gap)) / estimate);
  return {
    estimate,
    se: estimate * se,
    lower: Math.min(end(-1), estimate),
    upper: Math.max(end(1), estimate),
  };
}
