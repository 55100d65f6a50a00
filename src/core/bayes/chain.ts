import { randomStream } from '../math/random.ts';
import { type Component, Mixture, withDefence } from './mixture.ts';
import { type Problem, Target } from './target.ts';

/** How the chains move. It changes only between stretches of warm-up. */
export interface Kernel {
  components: Component[];
  /** The share of steps that are local; the rest are independent draws from the mixture. */
  localShare: number;
  /** The typical length of a local step, up to 1. */
  localLength: number;
}

/** One chain's next piece of work. */
export interface Leg {
  kernel: Kernel;
  /** In the target's coordinates. */
  start: number[];
  steps: number;
  /** Names the leg's random stream. */
  seed: number;
  stream: (number | string)[];
}

/** What a leg gave. Its candidates are the start and then every proposal, accepted or not. */
export interface Stretch {
  /** The candidates in the target's coordinates, one after another. */
  coordinates: Float64Array;
  /** The same in working coordinates; zeros for one outside the posterior's support. */
  points: Float64Array;
  logLik: Float64Array;
  /** How many steps the chain could expect to spend at each candidate. Means under these vary less than the path's. */
  weights: Float64Array;
  /** The candidate at which the chain stood after each step. */
  path: Int32Array;
  /** Sums of acceptance probabilities, and counts. */
  local: { accepted: number; tried: number };
  independent: { accepted: number; tried: number };
}

/** Runs one leg of Metropolis–Hastings. */
export function advance(problem: Problem, { kernel, start, steps, seed, stream }: Leg): Stretch {
  const target = new Target(problem);
  const mixture = new Mixture(withDefence(kernel.components));
  const random = randomStream(seed, ...stream);
  const size = start.length;
  const stretch: Stretch = {
    coordinates: new Float64Array((steps + 1) * size),
    points: new Float64Array((steps + 1) * size),
    logLik: new Float64Array(steps + 1),
    weights: new Float64Array(steps + 1),
    path: new Int32Array(steps),
    local: { accepted: 0, tried: 0 },
    independent: { accepted: 0, tried: 0 },
  };

  const visit = (coordinates: number[], index: number) => {
    const reading = mixture.read(coordinates);
    const found = target.evaluate(coordinates);
    stretch.coordinates.set(coordinates, index * size);
    if (found) {
      stretch.points.set(found.point, index * size);
      stretch.logLik[index] = found.logLik;
    }
    return { coordinates, index, reading, excess: found ? found.logDensity - reading.logDensity : -Infinity };
  };

  let here = visit(start, 0);
  for (let step = 0; step < steps; step++) {
    const local = random.uniform() < kernel.localShare;
    // Varied lengths serve both the wide and the narrow parts of a posterior.
    const length = local ? Math.min(1, kernel.localLength * 4 ** (random.uniform() - 0.5)) : 1;
    const there = visit(
      local ? mixture.near(here.coordinates, here.reading, length, random) : mixture.draw(random),
      step + 1,
    );
    const chance = Math.min(1, Math.exp(there.excess - here.excess)) || 0;
    const tally = local ? stretch.local : stretch.independent;
    tally.accepted += chance;
    tally.tried++;
    stretch.weights[there.index] += chance;
    stretch.weights[here.index] += 1 - chance;
    if (random.uniform() < chance) here = there;
    stretch.path[step] = here.index;
  }
  return stretch;
}
