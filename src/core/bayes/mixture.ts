import gammaln from '@stdlib/math-base-special-gammaln';
import { dot, type Rows, solveLower } from '../math/matrix.ts';
import type { Random } from '../math/random.ts';

/** One multivariate t law of a mixture. */
export interface Component {
  weight: number;
  center: number[];
  /** The Cholesky factor of the scale matrix. */
  factor: Rows;
  degrees: number;
}

/** Degrees of freedom for the bulk. They grow with the dimension, or most draws would miss the posterior's shell. */
export function bulkDegrees(dimension: number): number {
  return 6 + 2 * dimension;
}

/** Gives each component a wide, heavy-tailed twin, so that the posterior's tails are never out of reach. */
export function withDefence(components: readonly Component[], share = 0.08): Component[] {
  return components.flatMap((component) => [
    { ...component, weight: component.weight * (1 - share) },
    {
      ...component,
      weight: component.weight * share,
      factor: component.factor.map((row) => row.map((value) => value * (1 + 2 / Math.sqrt(row.length)))),
      degrees: 3,
    },
  ]);
}

/** What a mixture makes of one point. */
export interface Reading {
  logDensity: number;
  /** Each component's share of the density. */
  shares: number[];
  /** The squared Mahalanobis distance from each component. */
  distances: number[];
}

function pick(shares: readonly number[], random: Random): number {
  let left = random.uniform();
  for (let c = 0; c < shares.length - 1; c++) if ((left -= shares[c]) < 0) return c;
  return shares.length - 1;
}

function chiSquare(degrees: number, random: Random): number {
  let sum = degrees % 2 === 1 ? random.normal() ** 2 : 0;
  for (let left = degrees; left > 1; left -= 2) sum -= 2 * Math.log(random.uniform());
  return sum;
}

/** A mixture of t laws, as a source of Metropolis–Hastings proposals. */
export class Mixture {
  private readonly components: readonly Component[];
  private readonly weights: number[];
  private readonly constants: number[];

  constructor(components: readonly Component[]) {
    this.components = components;
    this.weights = components.map(({ weight }) => weight);
    this.constants = components.map(({ weight, factor, degrees }) =>
      factor.reduce(
        (sum, row, j) => sum - Math.log(row[j] * Math.sqrt(degrees * Math.PI)),
        Math.log(weight) + gammaln((degrees + factor.length) / 2) - gammaln(degrees / 2),
      ),
    );
  }

  read(point: ArrayLike<number>): Reading {
    const distances: number[] = [];
    const shares: number[] = [];
    let top = -Infinity;
    this.components.forEach(({ center, factor, degrees }, c) => {
      const offset = solveLower(
        factor,
        center.map((value, j) => point[j] - value),
      );
      distances.push(dot(offset, offset));
      shares.push(this.constants[c] - ((degrees + center.length) / 2) * Math.log(1 + distances[c] / degrees));
      top = Math.max(top, shares[c]);
    });
    let total = 0;
    for (let c = 0; c < shares.length; c++) total += shares[c] = Math.exp(shares[c] - top);
    for (let c = 0; c < shares.length; c++) shares[c] /= total;
    return { logDensity: top + Math.log(total), shares, distances };
  }

  draw(random: Random): number[] {
    const { center, factor, degrees } = this.components[pick(this.weights, random)];
    return scatter(center, factor, Math.sqrt(degrees / chiSquare(degrees, random)), random);
  }

  /**
   * A Crank–Nicolson step from a point, of a length between 0 (stay) and 1 (forget the point). It is reversible
   * under the mixture, so it is accepted by the same ratio as an independent draw.
   */
  near(point: readonly number[], { shares, distances }: Reading, length: number, random: Random): number[] {
    const c = pick(shares, random);
    const { center, factor, degrees } = this.components[c];
    const spread = Math.sqrt((degrees + distances[c]) / chiSquare(degrees + point.length, random));
    const kept = Math.sqrt(1 - length * length);
    const origin = center.map((value, j) => value + kept * (point[j] - value));
    return scatter(origin, factor, length * spread, random);
  }
}

function scatter(origin: readonly number[], factor: Rows, spread: number, random: Random): number[] {
  const noise = origin.map(() => spread * random.normal());
  return origin.map((value, j) => value + dot(factor[j], noise));
}
