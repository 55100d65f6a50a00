import { dot } from '../math/matrix.ts';
import type { Curves } from './envelope-replicates.ts';
import type { ObservedCurves } from './envelope.ts';
import { unitMoments } from './perturbation.ts';

/** The ways in which a worm plot can leave its band: each Hermite polynomial of the normal score, up and down. */
const COMPONENTS = [
  { of: (): number => 1, up: 'late', down: 'early' },
  { of: (z: number): number => z, up: 'wide', down: 'narrow' },
  { of: (z: number): number => z * z - 1, up: 'right-skewed', down: 'left-skewed' },
  { of: (z: number): number => z * (z * z - 3), up: 'heavy-tailed', down: 'light-tailed' },
] as const;

export type WormShape = (typeof COMPONENTS)[number]['up' | 'down'];

/** In standard deviations of the replicates. */
const CLEAR = 2;

/** The shape in which the quantile residuals differ most from their replicates; null if none is clear. */
export function wormShape(observed: ObservedCurves, replicates: readonly Curves[]): WormShape | null {
  const ones = new Float64Array(replicates.length).fill(1);
  const departures = COMPONENTS.map(({ of }) => {
    const weights = observed.scores.map(of);
    const { mean, sd } = unitMoments(
      replicates.map(({ quantile }) => dot(weights, quantile)),
      ones,
    );
    return sd > 0 ? (dot(weights, observed.quantile) - mean) / sd : 0;
  });
  // Fitting pins the level and the spread, so a wrong skew or tail shows in them too. It is the cause, and comes first.
  for (const pair of [
    [2, 3],
    [0, 1],
  ]) {
    const [k] = pair.toSorted((a, b) => Math.abs(departures[b]) - Math.abs(departures[a]));
    if (Math.abs(departures[k]) >= CLEAR) return COMPONENTS[k][departures[k] > 0 ? 'up' : 'down'];
  }
  return null;
}
