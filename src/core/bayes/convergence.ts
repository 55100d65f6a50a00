import { normalQuantile } from '../math/normal.ts';
import { joined, mean, sortedQuantile, variance } from './statistics.ts';

/** One quantity's draws: a series of the same length for each chain. */
export type Chains = readonly Float64Array[];

export interface Convergence {
  /** Rank-normalised split R̂, the larger of those for location and for spread. */
  rHat: number;
  bulkEss: number;
  /** The smaller of the effective sample sizes of the 5% and 95% quantiles. */
  tailEss: number;
}

export const MIXED = { rHat: 1.01, ess: 400 };

/** Past this lag the series is thinned instead, which keeps the cost of a slow chain in proportion to its length. */
const LONGEST_LAG = 120;

export function hasMixed({ rHat, bulkEss, tailEss }: Convergence): boolean {
  return rHat < MIXED.rHat && Math.min(bulkEss, tailEss) > MIXED.ess;
}

function halved(chains: Chains): Chains {
  const half = Math.floor(chains[0].length / 2);
  return chains.flatMap((chain) => [chain.subarray(0, half), chain.subarray(-half)]);
}

/** Each draw's normal score among all of them. Ties, which every rejection makes, share their mean rank. */
function normalScores(chains: Chains): Chains {
  const sorted = joined(chains).sort();
  const scoreOf = (value: number): number => {
    let [below, above] = [0, sorted.length];
    while (below < above) {
      const middle = (below + above) >> 1;
      if (sorted[middle] < value) below = middle + 1;
      else above = middle;
    }
    while (sorted[above] === value) above++;
    return normalQuantile(((below + 1 + above) / 2 - 3 / 8) / (sorted.length + 1 / 4));
  };
  return chains.map((chain) => {
    let score = NaN;
    return chain.map((value, s) => (s > 0 && value === chain[s - 1] ? score : (score = scoreOf(value))));
  });
}

function variances(chains: Chains): { within: number; total: number } {
  const { length } = chains[0];
  const within = mean(chains.map((chain) => variance(chain)));
  const between = chains.length > 1 ? variance(chains.map((chain) => mean(chain))) : 0;
  return { within, total: (within * (length - 1)) / length + between };
}

function scaleReduction(chains: Chains): number {
  const { within, total } = variances(chains);
  return within > 0 ? Math.sqrt(total / within) : Infinity;
}

/** The autocorrelation at any lag, over all the chains. Disagreement between them keeps it from dying away. */
export function autocorrelation(chains: Chains): (lag: number) => number {
  const { within, total } = variances(chains);
  const { length } = chains[0];
  const centred = chains.map((chain) => {
    const center = mean(chain);
    return chain.map((value) => value - center);
  });
  return (lag) => {
    if (lag === 0) return 1;
    let sum = 0;
    for (const chain of centred) for (let s = lag; s < length; s++) sum += chain[s] * chain[s - lag];
    return 1 - (within - sum / (length * chains.length)) / total;
  };
}

/** The effective sample size for the mean, by Geyer's initial monotone sequence; 0 for a series that never moves. */
export function effectiveSize(chains: Chains): number {
  const { length } = chains[0];
  const at = autocorrelation(chains);
  if (Number.isNaN(at(1))) return 0;
  let time = -1;
  for (let lag = 0, last = Infinity; lag + 1 < length; lag += 2) {
    if (lag >= LONGEST_LAG && length > 8 * LONGEST_LAG)
      return effectiveSize(chains.map((chain) => chain.filter((_, s) => s % 8 === 0)));
    last = Math.min(last, at(lag) + at(lag + 1));
    if (last <= 0) break;
    time += 2 * last;
  }
  return (chains.length * length) / Math.max(time, 1 / Math.log10(chains.length * length));
}

/** The diagnostics of Vehtari, Gelman, Simpson, Carpenter and Bürkner. They do not depend on the quantity's scale. */
export function convergence(chains: Chains): Convergence {
  const halves = halved(chains);
  const sorted = joined(halves).sort();
  const scores = normalScores(halves);
  const median = sortedQuantile(sorted, 0.5);
  const folded = normalScores(halves.map((chain) => chain.map((value) => Math.abs(value - median))));
  const tails = [0.05, 0.95].map((p) => {
    const edge = sortedQuantile(sorted, p);
    return effectiveSize(halves.map((chain) => chain.map((value) => (value <= edge ? 1 : 0))));
  });
  return {
    rHat: Math.max(scaleReduction(scores), scaleReduction(folded)),
    bulkEss: effectiveSize(scores),
    tailEss: Math.min(...tails),
  };
}

/** Geweke's z for one chain: the mean of its first tenth against that of its last half. */
export function gewekeZ(chain: Float64Array): number {
  const parts = [chain.subarray(0, Math.ceil(chain.length / 10)), chain.subarray(chain.length >> 1)];
  const [early, late] = parts.map((part) => variance(part) / (effectiveSize([part]) || 1));
  return (mean(parts[0]) - mean(parts[1])) / Math.sqrt(early + late);
}
