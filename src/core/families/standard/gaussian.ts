import {
  LOG_ROOT_TWO_PI,
  normalInverseLogSurvival,
  normalLogHazard,
  normalLogSurvival,
} from '../../math/normal.ts';
import type { StandardLaw, StandardTerms } from './standard-law.ts';

/** The hazard less s. Far out it is about 1/s, and subtraction would lose it. */
function excessHazard(hazard: number, s: number): number {
  return s > 100 ? 1 / (s + 2 / (s + 3 / (s + 4 / s))) : hazard - s;
}

export const GAUSSIAN: StandardLaw = {
  density(out: StandardTerms, s: number): void {
    out.value = -0.5 * s * s - LOG_ROOT_TWO_PI;
    out.s = -s;
    out.ss = -1;
  },
  survival(out: StandardTerms, s: number): void {
    out.value = normalLogSurvival(s);
    const hazard = Math.exp(s > 10 ? normalLogHazard(s) : -0.5 * s * s - LOG_ROOT_TWO_PI - out.value);
    out.s = -hazard;
    out.ss = -hazard * excessHazard(hazard, s);
  },
  hazard(s: number): { log: number; slope: number } {
    const log = normalLogHazard(s);
    return { log, slope: excessHazard(Math.exp(log), s) };
  },
  invert: normalInverseLogSurvival,
  tailRate: Infinity,
};
