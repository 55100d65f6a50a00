import erfc from '@stdlib/math-base-special-erfc';
import erfcx from '@stdlib/math-base-special-erfcx';
import quantile from '@stdlib/stats-base-dists-normal-quantile';

export const LOG_ROOT_TWO_PI = 0.5 * Math.log(2 * Math.PI);

/** The normal score that leaves 2.5% above it. */
export const Z_95 = 1.959963984540054;

/** The library's quantile works from 2p − 1, so below this it loses digits, and all of them below 1e-17. */
const TAIL = 1e-4;

export function normalQuantile(p: number): number {
  return p > 0 && p < TAIL ? -normalInverseLogSurvival(Math.log(p)) : quantile(p, 0, 1);
}

export function normalSurvival(z: number): number {
  return 0.5 * erfc(z * Math.SQRT1_2);
}

export function normalLogSurvival(z: number): number {
  if (z < 0) return Math.log1p(-normalSurvival(-z));
  return Math.log(0.5 * erfcx(z * Math.SQRT1_2)) - 0.5 * z * z;
}

export function normalLogHazard(z: number): number {
  if (z < 0) return -0.5 * z * z - LOG_ROOT_TWO_PI - normalLogSurvival(z);
  return -LOG_ROOT_TWO_PI - Math.log(0.5 * erfcx(z * Math.SQRT1_2));
}

/** The z whose log survival is given, even where the survival itself underflows. */
export function normalInverseLogSurvival(logSurvival: number): number {
  if (logSurvival > -Math.LN2) return normalQuantile(-Math.expm1(logSurvival));
  if (logSurvival > Math.log(TAIL) || logSurvival === -Infinity)
    return -quantile(Math.exp(logSurvival), 0, 1);
  let z = Math.sqrt(-2 * logSurvival);
  for (let i = 0; i < 5; i++) z += (normalLogSurvival(z) - logSurvival) / Math.exp(normalLogHazard(z));
  return z;
}
