import type { Distribution } from './distribution.ts';
import { meanLife, restrictedMeans } from './moments.ts';

const STEPS = 48;

/** Enough for drawing. */
const TOLERANCE = 1e-6;

export interface TheoreticalTtt {
  /** The share failed, F(t). */
  failed: number[];
  /** The area under S up to t, as a share of the area up to the horizon. */
  timeOnTest: number[];
}

/**
 * A law's scaled total-time-on-test curve. A finite horizon gives what a sample watched only that long tends to.
 * Null without a horizon when the mean is infinite, since there is then nothing to scale by.
 */
export function theoreticalTtt(distribution: Distribution, horizon = Infinity): TheoreticalTtt | null {
  const endless = horizon === Infinity;
  const last = endless ? 1 : -Math.expm1(distribution.logSurvival(horizon));
  // Cosine spacing, since the curve bends hardest at its ends.
  const inner = Array.from(
    { length: STEPS - 1 },
    (_, i) => (last * (1 - Math.cos((Math.PI * (i + 1)) / STEPS))) / 2,
  );
  const times = inner.map((share) => Math.min(distribution.quantile(share), horizon));
  const areas = restrictedMeans(distribution, endless ? times : [...times, horizon], TOLERANCE);
  const whole = endless ? meanLife(distribution) : areas.pop()!;
  if (whole === null) return null;
  return { failed: [0, ...inner, last], timeOnTest: [0, ...areas.map((area) => area / whole), 1] };
}
