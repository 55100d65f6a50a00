import { tickStep } from 'd3-array';
import { mean, sortedQuantile } from '../bayes/statistics.ts';

/** A simulated figure and its Monte Carlo standard error. Either is NaN where it does not exist. */
export interface Simulated {
  value: number;
  error: number;
}

export interface Histogram {
  centres: number[];
  counts: number[];
  width: number;
  /** Values so far out that drawing them would flatten the rest. */
  outside: number;
}

export function average(values: readonly number[]): Simulated {
  const { length } = values;
  const value = mean(values);
  const squares = values.reduce((sum, x) => sum + (x - value) ** 2, 0);
  return { value, error: length < 2 ? NaN : Math.sqrt(squares / (length - 1) / length) };
}

/** Its error comes from the spread of the squared deviations, and so allows for heavy tails. */
export function standardDeviation(values: readonly number[]): Simulated {
  const { length } = values;
  const center = mean(values);
  const variance = average(values.map((x) => ((x - center) ** 2 * length) / (length - 1)));
  const value = Math.sqrt(variance.value);
  return { value, error: value === 0 ? 0 : variance.error / (2 * value) };
}

/** Its error is half the distance between the order statistics one binomial standard deviation either side. */
export function percentile(values: readonly number[], share: number): Simulated {
  const sorted = Float64Array.from(values).toSorted();
  // No interpolation, because values may be infinite.
  const at = (p: number): number =>
    sorted[Math.max(0, Math.min(sorted.length - 1, Math.ceil(p * sorted.length) - 1))] ?? NaN;
  const reach = Math.sqrt((share * (1 - share)) / sorted.length);
  return { value: at(share), error: sorted.length < 2 ? NaN : (at(share + reach) - at(share - reach)) / 2 };
}

export function histogram(values: readonly number[]): Histogram {
  const sorted = Float64Array.from(values.filter(Number.isFinite)).toSorted();
  if (sorted.length === 0) return { centres: [], counts: [], width: 1, outside: values.length };
  const [least, lower, upper, most] = [0, 0.25, 0.75, 1].map((p) => sortedQuantile(sorted, p));
  const reach = 5 * (upper - lower) || Infinity;
  const [low, high] = [Math.max(least, lower - reach), Math.min(most, upper + reach)];
  const width =
    high > low ? tickStep(low, high, Math.min(30, 2 * Math.sqrt(sorted.length))) : Math.abs(low) / 10 || 1;
  const first = Math.floor(low / width);
  const counts = Array.from({ length: Math.floor(high / width) - first + 1 }, () => 0);
  const drawn = sorted.filter((x) => x >= low && x <= high);
  for (const x of drawn) counts[Math.floor(x / width) - first]++;
  const centres = counts.map((_, i) => (first + i + 0.5) * width);
  return { centres, counts, width, outside: values.length - drawn.length };
}
