import { log1mExp } from '../../math/logs.ts';
import type { StandardLaw, StandardTerms } from './standard-law.ts';

/** The log of a unit exponential: S = exp(−eˢ). */
export const EXTREME_VALUE: StandardLaw = {
  density(out: StandardTerms, s: number): void {
    const x = Math.exp(s);
    out.value = s - x;
    out.s = 1 - x;
    out.ss = -x;
  },
  survival(out: StandardTerms, s: number): void {
    out.value = out.s = out.ss = -Math.exp(s);
  },
  hazard: (s) => ({ log: s, slope: 1 }),
  invert: (logSurvival) => Math.log(-logSurvival),
  tailRate: Infinity,
};

/** L(s) = log(1 − exp(−eˢ)), the extreme-value law's log distribution function, exact in both tails. */
export class LogCdf {
  /** eˢ */
  x = NaN;
  value = NaN;
  slope = NaN;
  curvature = NaN;
  /** L − s and its slope. They vanish in the lower tail, where subtraction would lose them. */
  excess = NaN;
  excessSlope = NaN;

  at(s: number): this {
    const x = Math.exp(s);
    this.x = x;
    if (x < 0.02) {
      const square = x * x;
      this.excess = -x / 2 + square * (1 / 24 - square * (1 / 2880 - square / 181440));
      this.excessSlope = -x / 2 + square * (1 / 12 - square * (1 / 720 - square / 30240));
      this.value = s + this.excess;
      this.slope = 1 + this.excessSlope;
    } else {
      const survival = Math.exp(-x);
      this.value = x < 1 ? Math.log(1 - survival) : Math.log1p(-survival);
      this.slope = survival === 0 ? 0 : (x * survival) / (1 - survival);
      this.excess = this.value - s;
      this.excessSlope = this.slope - 1;
    }
    this.curvature = this.slope === 0 ? 0 : -this.slope * (x + this.excessSlope);
    return this;
  }
}

/** Beyond this, exp(−x) is lost beside 1. */
export const NEGLIGIBLE = 37;

export function invertLogCdf(value: number): number {
  return value < -NEGLIGIBLE ? value : Math.log(-log1mExp(value));
}
