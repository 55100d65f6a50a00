import { cholesky, dot, type Rows, solveLower, symmetricEigen, transpose, zeros } from '../math/matrix.ts';
import { bulkDegrees, type Component, Mixture } from './mixture.ts';
import { stratifiedCopies } from './statistics.ts';

export interface WeightedPoint {
  point: ArrayLike<number>;
  weight: number;
}

const MOST_COMPONENTS = 10;
const PASSES = 5;
/** Enough points to place a component, for each dimension. Learning takes time in proportion. */
const POINTS_PER_DIMENSION = 750;

/** Resampling to at most `size` points, with weights that sum to 1. */
function condensed(cloud: readonly WeightedPoint[], size: number): WeightedPoint[] {
  const copies = stratifiedCopies(
    cloud.map(({ weight }) => weight),
    size,
  );
  return cloud.flatMap(({ point }, s) => (copies[s] > 0 ? [{ point, weight: copies[s] / size }] : []));
}

function scaleMatrix(factor: Rows): Rows {
  return factor.map((a) => factor.map((b) => dot(a, b)));
}

/** A component moved to its points. With few effective points it keeps most of the shape that it had before. */
function moved(
  before: Component,
  cloud: readonly WeightedPoint[],
  shares: readonly number[],
  effective: number,
): Component | null {
  const size = before.center.length;
  const weight = shares.reduce((sum, share) => sum + share, 0);
  if (!(weight > 1e-3)) return null;
  const center = zeros(size);
  cloud.forEach(({ point }, s) => {
    for (let j = 0; j < size; j++) center[j] += (shares[s] * point[j]) / weight;
  });
  const seen = center.map(() => zeros(size));
  cloud.forEach(({ point }, s) => {
    for (let a = 0; a < size; a++) {
      const part = (shares[s] * (point[a] - center[a])) / weight;
      for (let b = 0; b <= a; b++) seen[a][b] += part * (point[b] - center[b]);
    }
  });
  const entry = (a: number, b: number): number => seen[Math.max(a, b)][Math.min(a, b)];
  const half = seen.map((row, a) =>
    solveLower(
      before.factor,
      row.map((_, b) => entry(a, b)),
    ),
  );
  const growth = transpose(half).reduce((sum, row, j) => sum + solveLower(before.factor, row)[j], 0) / size;
  const trust = (effective * weight) / (effective * weight + 2 + (size * size) / 4);
  const factor = cholesky(
    scaleMatrix(before.factor).map((row, a) =>
      row.map((value, b) => trust * entry(a, b) + (1 - trust) * Math.max(growth, 0.1) * value),
    ),
  );
  return factor && { weight, center, factor, degrees: bulkDegrees(size) };
}

/** A few passes of EM, and the mean log density that they reach. */
function polished(
  start: readonly Component[],
  cloud: readonly WeightedPoint[],
  effective: number,
): { components: readonly Component[]; score: number } {
  let components = start;
  let anchors = start;
  for (let pass = 0; ; pass++) {
    const mixture = new Mixture(components);
    const readings = cloud.map(({ point }) => mixture.read(point));
    const score = readings.reduce((sum, { logDensity }, s) => sum + cloud[s].weight * logDensity, 0);
    if (pass === (start.length === 1 ? 1 : PASSES)) return { components, score };
    const next = anchors.map((anchor, c) => {
      const shares = readings.map((reading, s) => cloud[s].weight * reading.shares[c]);
      return moved(anchor, cloud, shares, effective);
    });
    const kept = next.filter((component) => component !== null);
    if (kept.length === 0) return { components, score };
    const total = kept.reduce((sum, { weight }) => sum + weight, 0);
    components = kept.map((component) => ({ ...component, weight: component.weight / total }));
    anchors = anchors.filter((_, c) => next[c]);
  }
}

/** The mixture with its bulkiest component cut in two along its longest axis. */
function split(components: readonly Component[]): Component[] {
  const axes = components.map(({ factor }) => symmetricEigen(scaleMatrix(factor))[0]);
  const bulk = components.map(({ weight }, c) => weight * Math.sqrt(axes[c].value));
  const widest = bulk.indexOf(Math.max(...bulk));
  const { value, vector } = axes[widest];
  const parent = components[widest];
  const halves = [-0.7, 0.7].map((side) => ({
    ...parent,
    weight: parent.weight / 2,
    center: parent.center.map((part, j) => part + side * Math.sqrt(value) * vector[j]),
    factor: parent.factor.map((row) => row.map((part) => 0.8 * part)),
  }));
  return components.toSpliced(widest, 1, ...halves);
}

/**
 * Refits a mixture to points from the posterior that are worth `effective` independent ones. Components are added
 * while they pay for their parameters, which lets the mixture bend along a ridge.
 */
export function learnMixture(
  before: readonly Component[],
  points: readonly WeightedPoint[],
  effective: number,
): Component[] {
  const size = before[0].center.length;
  const cloud = condensed(points, POINTS_PER_DIMENSION * Math.min(size, 6));
  const worth = Math.min(effective, cloud.length);
  const price = ((size + 1) * (size + 2)) / 2 / worth;
  let best = polished(before, cloud, worth);
  for (let added = 0; added < 2 && best.components.length < MOST_COMPONENTS && price < 0.5; added++) {
    const richer = polished(split(best.components), cloud, worth);
    if (richer.score < best.score + price) break;
    best = richer;
  }
  return [...best.components];
}
