import { integrate } from '../math/integrate.ts';
import type { Distribution } from './distribution.ts';

// Every integral here runs over v = log(−log S). Its density is exp(v − eᵛ) whatever the law, so one set of cuts
// serves at any time scale and however steep the survival curve is.
const CUTS = [-12, -4, -1, 1, 2.5, 4, 6, 9, 13];

/** Past this time the quadrature would overflow, and a power tail is closed by its formula. */
const FAR_TIME = 1e280;

/** A figure is null where it does not exist, or is too large for a number. */
export interface Moments {
  mean: number | null;
  /** The standard deviation. */
  spread: number | null;
  skewness: number | null;
}

function cutsBetween(from: number, to: number): number[] {
  return [from, ...CUTS.filter((cut) => cut > from && cut < to), to];
}

function logCumulativeHazard(distribution: Distribution, t: number): number {
  const v = Math.log(-distribution.logSurvival(t));
  return v < CUTS.at(-1)! ? v : CUTS.at(-1)!;
}

/** The mean of (T/centre − 1) to a power. */
function relativeMoment(distribution: Distribution, order: number, centre: number): number | null {
  const limit = distribution.momentLimit;
  // A limit such as 1/σ at σ = 1/3 may be rounded to either side of the order.
  if (order * (1 + 1e-12) >= limit) return null;
  const logCentre = Math.log(centre);
  const weighted = (t: number, logWeight: number): number =>
    t > centre
      ? Math.exp(order * (Math.log(t - centre) - logCentre) + logWeight)
      : ((t - centre) / centre) ** order * Math.exp(logWeight);
  const end = logCumulativeHazard(distribution, FAR_TIME);
  const timeAt = (v: number): number => Math.min(distribution.timeAt(-Math.exp(v)), FAR_TIME);
  const body = integrate(
    (v) => (v < -700 ? 0 : weighted(timeAt(v), v - Math.exp(v))),
    cutsBetween(-Infinity, end),
  );
  const tail = weighted(timeAt(end), -Math.exp(end)) / (1 - order / limit);
  const reached = Number.isFinite(limit) || tail <= 1e-10 * Math.abs(body);
  return reached && Number.isFinite(body + tail) ? body + tail : null;
}

/** The mean lifetime; null where it is infinite. */
export function meanLife(distribution: Distribution): number | null {
  const median = distribution.quantile(0.5);
  const excess = relativeMoment(distribution, 1, median);
  return excess === null ? null : median * (1 + excess);
}

export function moments(distribution: Distribution): Moments {
  const mean = meanLife(distribution);
  const second = mean === null ? null : relativeMoment(distribution, 2, mean);
  if (mean === null || second === null) return { mean, spread: null, skewness: null };
  const third = relativeMoment(distribution, 3, mean);
  return { mean, spread: mean * Math.sqrt(second), skewness: third === null ? null : third / second ** 1.5 };
}

/** The mean of min(T, horizon), which is the area under S up to there, at each of these increasing horizons. */
export function restrictedMeans(
  distribution: Distribution,
  horizons: readonly number[],
  tolerance?: number,
): number[] {
  let [from, failedPart] = [-Infinity, 0];
  return horizons.map((horizon) => {
    const to = logCumulativeHazard(distribution, horizon);
    const livedByFailure = (v: number): number =>
      v < -700 ? 0 : Math.min(distribution.timeAt(-Math.exp(v)), horizon) * Math.exp(v - Math.exp(v));
    failedPart += integrate(livedByFailure, cutsBetween(from, to), tolerance);
    from = to;
    return failedPart + horizon * Math.exp(-Math.exp(to));
  });
}

/** The mean time lived before a finite horizon. It exists for every law. */
export function restrictedMean(distribution: Distribution, horizon: number): number {
  return restrictedMeans(distribution, [horizon])[0];
}
