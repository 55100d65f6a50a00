import gammaln from '@stdlib/math-base-special-gammaln';
import betaQuantile from '@stdlib/stats-base-dists-beta-quantile';
import type { RemovalCounts } from './removal.ts';

export interface BetaLaw {
  a: number;
  b: number;
}

export interface RemovalPosterior extends BetaLaw {
  mean: number;
  /** The posterior variance, which is the risk under squared error. */
  risk: number;
  /** The equal-tailed 95% interval. */
  lower: number;
  upper: number;
}

export function removalPosterior({ removed, chances }: RemovalCounts, prior: BetaLaw): RemovalPosterior {
  const a = prior.a + removed;
  const b = prior.b + chances - removed;
  const mean = a / (a + b);
  const risk = (mean * (1 - mean)) / (a + b + 1);
  return { a, b, mean, risk, lower: betaQuantile(0.025, a, b), upper: betaQuantile(0.975, a, b) };
}

export function betaDensity({ a, b }: BetaLaw, x: number): number {
  return Math.exp(
    (a - 1) * Math.log(x) + (b - 1) * Math.log1p(-x) + gammaln(a + b) - gammaln(a) - gammaln(b),
  );
}
