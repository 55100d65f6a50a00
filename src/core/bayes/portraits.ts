import { dot } from '../math/matrix.ts';
import { autocorrelation } from './convergence.ts';
import type { Marginal } from './posterior.ts';
import type { PriorLaw } from './prior.ts';
import { joined, mean, sortedQuantile, variance } from './statistics.ts';
import { type Problem, Target } from './target.ts';

/** One parameter's draws, reduced to what plots need. */
export interface Portrait {
  name: string;
  /** Whether it spans so many powers of ten that it is drawn, and its densities taken, on the log scale. */
  log: boolean;
  /** Evenly thinned draws of each chain, with their numbers. */
  trace: Trace;
  grid: Float64Array;
  posterior: Float64Array;
  prior: Float64Array;
  /** From lag 0. */
  autocorrelation: number[];
  /** With each parameter, on the scales that they are drawn on. */
  correlations: number[];
}

export interface Trace {
  steps: number[];
  chains: number[][];
}

const GRID = 160;
const LAGS = 25;

export function thinnedTrace(chains: readonly Float64Array[], most: number, before = 0): Trace {
  const stride = Math.ceil(chains[0].length / most);
  const kept = Array.from({ length: Math.floor(chains[0].length / stride) }, (_, s) => (s + 1) * stride - 1);
  return { steps: kept.map((s) => before + s + 1), chains: chains.map((chain) => kept.map((s) => chain[s])) };
}

function densities(
  { draws, bulkEss }: Marginal,
  law: PriorLaw,
  log: boolean,
): Pick<Portrait, 'grid' | 'posterior' | 'prior'> {
  const [to, from] = log ? [Math.log, Math.exp] : [Number, Number];
  const sorted = joined(draws)
    .map((value) => to(value))
    .sort();
  const [low, high] = [0.003, 0.997].map((p) => sortedQuantile(sorted, p));
  const margin = (high - low) / 4 || Math.abs(low) / 100 || 1;
  const [floor, ceiling] = [to(law.lower), to(law.upper)];
  const start = Math.max(low - margin, floor);
  const step = (Math.min(high + margin, ceiling) - start) / GRID;
  const shares = new Float64Array(GRID);
  for (const value of sorted) {
    const bin = Math.floor((value - start) / step);
    if (bin >= 0 && bin < GRID) shares[bin] += 1 / sorted.length;
  }

  // Silverman's bandwidth for the effective draws, in bins. Mirroring at a bound keeps the density from sagging there.
  const spread = Math.min(
    Math.sqrt(variance(sorted)),
    (sortedQuantile(sorted, 0.75) - sortedQuantile(sorted, 0.25)) / 1.34,
  );
  const width = Math.max((0.9 * spread * Math.max(bulkEss, 10) ** -0.2) / step, 0.8);
  const mirrors = [floor, ceiling].map((bound) => (2 * (bound - start)) / step - 1);
  const bell = (distance: number): number =>
    Math.exp(-0.5 * (distance / width) ** 2) / (width * Math.sqrt(2 * Math.PI));
  const posterior = shares.map(
    (_, g) =>
      shares.reduce(
        (sum, share, b) => sum + share * (bell(g - b) + bell(g + b - mirrors[0]) + bell(g + b - mirrors[1])),
        0,
      ) / step,
  );
  const below = (g: number): number => law.cdf(from(start + g * step));
  return {
    grid: shares.map((_, g) => from(start + (g + 0.5) * step)),
    posterior,
    prior: shares.map((_, g) => (below(g + 1) - below(g)) / step),
  };
}

/** A portrait of each parameter that the priors are on. */
export function portraits(problem: Problem, inForm: readonly Marginal[]): Portrait[] {
  const { laws } = new Target(problem);
  const logs = inForm.map(
    ({ lower, upper, median }, j) => laws[j].lower >= 0 && upper > 8 * median && lower > 0,
  );
  const scaled = inForm.map(({ draws }, j) => draws.map((chain) => (logs[j] ? chain.map(Math.log) : chain)));
  const scores = scaled.map((chains) => {
    const all = joined(chains);
    const [center, sd] = [mean(all), Math.sqrt(variance(all))];
    return all.map((value) => (value - center) / sd);
  });
  return inForm.map((marginal, j) => {
    const at = autocorrelation(scaled[j]);
    return {
      name: marginal.name,
      log: logs[j],
      trace: thinnedTrace(marginal.draws, 200),
      ...densities(marginal, laws[j], logs[j]),
      autocorrelation: Array.from({ length: LAGS + 1 }, (_, lag) => at(lag)),
      correlations: scores.map((other) => dot(other, scores[j]) / (other.length - 1)),
    };
  });
}
