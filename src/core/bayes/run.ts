import { randomStream } from '../math/random.ts';
import { advance, type Kernel, type Leg, type Stretch } from './chain.ts';
import { effectiveSize } from './convergence.ts';
import { learnMixture, type WeightedPoint } from './learn-mixture.ts';
import { Mixture } from './mixture.ts';
import { modes } from './modes.ts';
import { worstMixing } from './notices.ts';
import { type Posterior, posteriorFrom } from './posterior.ts';
import { checkPriors } from './priors.ts';
import { joined } from './statistics.ts';
import { type Problem, subjectOf, Target } from './target.ts';

export const CHAINS = 4;
/** The cap on each chain's draws. */
export const MOST_DRAWS = 50_000;
/** Each chain's steps between one adaptation and the next. */
const WINDOWS = [200, 300, 450, 700, 1000, 1500, 2000, 3000, 4000];
/** Below this many effective draws for each draw, it is quicker to warm up again than to go on. */
const STUCK = 0.025;
const MOST_RESTARTS = 5;

export interface SamplerOptions {
  seed: number;
  /** Tells apart runs under one seed, such as the replicates of a study. */
  stream?: (number | string)[];
  /** Each chain's draws before mixing is first judged. The default is enough for case influence; means need fewer. */
  leastDraws?: number;
  mostDraws?: number;
}

/** Where a run stands, as plain data. */
export interface Run {
  options: Required<SamplerOptions>;
  phase: 'warm-up' | 'sampling';
  kernel: Kernel;
  /** Where each chain is. */
  positions: number[][];
  round: number;
  window: number;
  restarts: number;
  /** Each chain's steps of finished warm-up. */
  warmUp: number;
  /** Each chain's steps since the kernel last changed, and the number at which they are next judged. */
  done: number;
  goal: number;
}

/** Cheap posteriors get more draws: CPO and the divergences need far more than a mean does. */
function affordableDraws({ sample }: Problem): number {
  return 250 * Math.round(Math.min(Math.max(12_000 / sample.size, 2), 20));
}

/** Finds the posterior's hills, and starts each chain well away from their tops. */
export function begin(problem: Problem, chosen: SamplerOptions): Run {
  checkPriors(subjectOf(problem), problem.priors);
  const { seed, stream = [], leastDraws = affordableDraws(problem) } = chosen;
  const { mostDraws = Math.max(MOST_DRAWS, leastDraws) } = chosen;
  const target = new Target(problem);
  const random = randomStream(seed, 'bayes', ...stream, 'start');
  const components = modes(problem, target, random);
  const positions = Array.from({ length: CHAINS }, (_, chain) => {
    const component = components[chain % components.length];
    const { center } = component;
    const far = new Mixture([{ ...component, weight: 1 }]).draw(random);
    for (let reach = 2.5; ; reach /= 2) {
      const start = center.map((value, j) => value + reach * (far[j] - value));
      if (target.evaluate(start)) return start;
    }
  });
  return {
    options: { seed, stream, leastDraws: Math.min(leastDraws, mostDraws), mostDraws },
    phase: 'warm-up',
    kernel: { components, localShare: 0.4, localLength: 0.5 },
    positions,
    round: 0,
    window: 0,
    restarts: 0,
    warmUp: 0,
    done: 0,
    goal: WINDOWS[0],
  };
}

/** The next piece of each chain, short enough for progress to show. */
export function legsOf({ sample }: Problem, run: Run): Leg[] {
  const { options, kernel, round } = run;
  const steps = Math.min(run.goal - run.done, Math.ceil(20 + 1e6 / (sample.size + 200)));
  return run.positions.map((start, chain) => ({
    kernel,
    start,
    steps,
    seed: options.seed,
    stream: ['bayes', ...options.stream, chain, round],
  }));
}

/** The run after one stretch of each chain. */
export function movedOn(run: Run, stretches: readonly Stretch[]): Run {
  const size = run.positions[0].length;
  const positions = stretches.map(({ coordinates, path }) =>
    Array.from(coordinates.subarray(path.at(-1)! * size, (path.at(-1)! + 1) * size)),
  );
  return { ...run, positions, round: run.round + 1, done: run.done + stretches[0].path.length };
}

/** Effective draws for each draw, in the worst coordinate or its square. */
function efficiency(chains: readonly Stretch[][], size: number): number {
  const sizes = Array.from({ length: size }, (_, j) => {
    const series = chains.map((chain) =>
      joined(
        chain.map(({ path, coordinates }) => Float64Array.from(path, (at) => coordinates[at * size + j])),
      ),
    );
    const middle = joined(series).sort()[(CHAINS * series[0].length) >> 1];
    const distances = series.map((values) => values.map((value) => Math.abs(value - middle)));
    return Math.min(effectiveSize(series), effectiveSize(distances)) / (CHAINS * series[0].length);
  });
  return Math.min(...sizes);
}

function tuned({ components, localLength }: Kernel, stretches: readonly Stretch[]): Kernel {
  const rate = (kind: 'local' | 'independent'): number =>
    stretches.reduce((sum, stretch) => sum + stretch[kind].accepted, 0) /
    stretches.reduce((sum, stretch) => sum + stretch[kind].tried, 0);
  return {
    components,
    localShare: Math.min(Math.max(0.8 - 1.4 * rate('independent'), 0.1), 0.7),
    localLength: Math.min(1, localLength * Math.exp(4 * (rate('local') - 0.35))),
  };
}

/** The kernel refitted to these stretches, which are worth `effective` independent draws. */
function relearnt(kernel: Kernel, stretches: readonly Stretch[], effective: number): Kernel {
  const size = kernel.components[0].center.length;
  const cloud = stretches.flatMap(({ coordinates, weights }) =>
    Array.from(weights, (weight, at): WeightedPoint => ({
      weight,
      point: coordinates.subarray(at * size, (at + 1) * size),
    })),
  );
  // One stuck chain ruins the effective size, yet the others have still shown much of the posterior's shape.
  const moves = stretches.reduce((sum, { independent }) => sum + independent.accepted, 0);
  return { ...kernel, components: learnMixture(kernel.components, cloud, Math.max(effective, moves / 5)) };
}

/** Ends a window of warm-up: the kernel learns from it, unless it already mixes well. */
function adapted(run: Run, chains: readonly Stretch[][]): Run {
  const { window, options } = run;
  const stretches = chains.flat();
  const reached = efficiency(chains, run.positions[0].length);
  const warmUp = run.warmUp + run.done;
  // A short window can miss a thin ridge, so warm-up takes its share of a long run however well it seems to go.
  const enough = warmUp >= options.leastDraws / 6 && reached > 0.35 * 0.75 ** window;
  const steady = tuned(run.kernel, stretches);
  const kernel = enough && window > 0 ? steady : relearnt(steady, stretches, reached * CHAINS * run.done);
  const next = { ...run, kernel, warmUp, window: window + 1, done: 0 };
  return enough || window === WINDOWS.length - 1
    ? { ...next, phase: 'sampling', goal: options.leastDraws }
    : { ...next, goal: WINDOWS[window + 1] };
}

/** Judges each chain's stretches once they reach the run's goal: the run goes on, or here is the posterior. */
export function review(problem: Problem, run: Run, chains: readonly Stretch[][]): Run | Posterior {
  if (run.phase === 'warm-up') return adapted(run, chains);
  const posterior = posteriorFrom(problem, chains, run.warmUp);
  const { done, restarts, options } = run;
  if (posterior.mixed || done >= options.mostDraws) return posterior;
  const { ess } = worstMixing(posterior);
  if (ess > STUCK * CHAINS * done || restarts === MOST_RESTARTS)
    return { ...run, goal: Math.min(2 * done, options.mostDraws) };

  // The chains have met a region that warm-up missed. These draws become more warm-up, and sampling starts afresh.
  const { components, localLength } = relearnt(run.kernel, chains.flat(), ess);
  const kernel = { components, localShare: 0.4, localLength: Math.min(localLength, 0.5) };
  const goal = Math.min(Math.ceil(1.5 * done), options.mostDraws);
  return { ...run, kernel, goal, warmUp: run.warmUp + done, done: 0, restarts: restarts + 1 };
}

/** Each chain's stretches since the kernel last changed, with a round of new ones. */
export function gathered(run: Run, chains: readonly Stretch[][], stretches: readonly Stretch[]): Stretch[][] {
  return stretches.map((stretch, chain) => (run.done === 0 ? [stretch] : [...chains[chain], stretch]));
}

/** Samples a posterior, one chain after another. The pool takes the same steps side by side, for the same draws. */
export function samplePosterior(problem: Problem, options: SamplerOptions): Posterior {
  let chains: Stretch[][] = [];
  let state: Run | Posterior = begin(problem, options);
  while ('phase' in state) {
    const stretches = legsOf(problem, state).map((leg) => advance(problem, leg));
    chains = gathered(state, chains, stretches);
    state = movedOn(state, stretches);
    if (state.done === state.goal) state = review(problem, state, chains);
  }
  return state;
}
