import { quickselect } from 'd3-array';

/** Above this k̂, an importance estimate cannot be trusted. */
export const UNRELIABLE_K = 0.7;

/**
 * The shape k̂ of a generalized Pareto law fitted to the largest of some importance weights, by Zhang and Stephens's
 * method with the weak pull toward 0.5 of Pareto-smoothed importance sampling. It reorders the weights.
 */
export function paretoShape(weights: Float64Array): number {
  const size = Math.ceil(Math.min(weights.length / 5, 3 * Math.sqrt(weights.length)));
  const cut = weights.length - size - 1;
  if (size < 5) return Infinity;
  quickselect(weights, cut);
  const excess = weights.slice(cut + 1).sort();
  for (let s = 0; s < size; s++) excess[s] -= weights[cut];
  const quartile = excess[Math.floor(size / 4 + 0.5) - 1];
  if (!(quartile > 0)) return excess[size - 1] > 0 ? Infinity : 0;

  const shapeAt = (theta: number): number => {
    let sum = 0;
    for (let s = 0; s < size; s++) sum += Math.log(1 - theta * excess[s]);
    return sum / size;
  };
  const count = 30 + Math.floor(Math.sqrt(size));
  const grid = Array.from(
    { length: count },
    (_, j) => 1 / excess[size - 1] + (1 - Math.sqrt(count / (j + 0.5))) / (3 * quartile),
  );
  const profile = grid.map((theta) => {
    const shape = shapeAt(theta);
    return shape === 0 ? -Infinity : size * (Math.log(-theta / shape) - shape - 1);
  });
  const top = Math.max(...profile);
  const odds = profile.map((value) => Math.exp(value - top));
  const theta = grid.reduce((sum, value, j) => sum + value * odds[j], 0) / odds.reduce((a, b) => a + b);
  return (size * shapeAt(theta) + 5) / (size + 10);
}
