export function mean(values: ArrayLike<number>): number {
  let sum = 0;
  for (let s = 0; s < values.length; s++) sum += values[s];
  return sum / values.length;
}

export function variance(values: ArrayLike<number>): number {
  const center = mean(values);
  let sum = 0;
  for (let s = 0; s < values.length; s++) sum += (values[s] - center) * (values[s] - center);
  return sum / (values.length - 1);
}

export function joined(parts: readonly ArrayLike<number>[]): Float64Array {
  const all = new Float64Array(parts.reduce((sum, part) => sum + part.length, 0));
  parts.reduce((at, part) => (all.set(part, at), at + part.length), 0);
  return all;
}

/** R's default quantile of values in rising order. */
export function sortedQuantile(sorted: Float64Array, p: number): number {
  const place = p * (sorted.length - 1);
  const [below, above] = [sorted[Math.floor(place)], sorted[Math.ceil(place)]];
  return below === above ? below : below + (place % 1) * (above - below);
}

/** The shortest interval that holds this share of values in rising order. */
export function shortestInterval(sorted: Float64Array, share: number): [number, number] {
  const span = Math.ceil(share * sorted.length) - 1;
  let best = 0;
  for (let s = 1; s + span < sorted.length; s++) {
    if (sorted[s + span] - sorted[s] < sorted[best + span] - sorted[best]) best = s;
  }
  return [sorted[best], sorted[best + span]];
}

/**
 * Stratified resampling: how many of `count` equal draws fall to each of these weights. A chain's weights add up to
 * whole numbers step by step, so evenly spaced marks would fall in step with them. The golden ratio staggers the marks.
 */
export function stratifiedCopies(weights: ArrayLike<number>, count: number): number[] {
  const step = count / (mean(weights) * weights.length);
  let [reached, taken] = [0, 0];
  return Array.from(weights, (weight) => {
    const before = taken;
    reached += weight * step;
    while (taken < count && taken + (((taken + 1) * 0.6180339887498949) % 1) < reached) taken++;
    return taken - before;
  });
}
