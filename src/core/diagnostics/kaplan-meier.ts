import { Z_95 } from '../math/normal.ts';
import { countUpTo, type Drops, type Lifetimes, sortedDistinct } from './empirical-curve.ts';

/**
 * The product-limit estimate for exact and right-censored cases. A case is at risk in (entry, exit], so one
 * censored at a failure time counts there. The band is Greenwood's, built on log(−log S).
 */
export function kaplanMeier({ size, lower, upper, entry, count }: Lifetimes): Drops {
  const time = sortedDistinct(upper.filter((end) => end < Infinity));
  const failing = new Float64Array(time.length);
  const joining = new Float64Array(time.length + 1);
  for (let i = 0; i < size; i++) {
    const past = countUpTo(time, lower[i]);
    joining[entry[i] === 0 ? 0 : countUpTo(time, entry[i])] += count[i];
    joining[past] -= count[i];
    if (upper[i] < Infinity) failing[past - 1] += count[i];
  }

  const survival = new Float64Array(time.length);
  const band = { lower: new Float64Array(time.length), upper: new Float64Array(time.length) };
  let atRisk = 0;
  let logSurvival = 0;
  let variance = 0;
  for (let j = 0; j < time.length; j++) {
    atRisk += joining[j];
    if (failing[j] >= atRisk * (1 - 1e-12)) return firstDrops({ from: time, time, survival, band }, j + 1);
    logSurvival += Math.log1p(-failing[j] / atRisk);
    variance += failing[j] / (atRisk * (atRisk - failing[j]));
    const stretch = Math.exp((Z_95 * Math.sqrt(variance)) / -logSurvival);
    survival[j] = Math.exp(logSurvival);
    band.lower[j] = Math.exp(logSurvival * stretch);
    band.upper[j] = Math.exp(logSurvival / stretch);
  }
  return { from: time, time, survival, band };
}

function firstDrops({ time, survival, band }: Drops, size: number): Drops {
  const kept = time.slice(0, size);
  return {
    from: kept,
    time: kept,
    survival: survival.slice(0, size),
    band: band && { lower: band.lower.slice(0, size), upper: band.upper.slice(0, size) },
  };
}
