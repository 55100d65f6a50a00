import { uniformFloat64 } from 'pure-rand/distribution/uniformFloat64';
import { xoroshiro128plusFromState } from 'pure-rand/generator/xoroshiro128plus';
import { normalQuantile } from './normal.ts';

export interface Random {
  /** Strictly between 0 and 1. */
  uniform(): number;
  normal(): number;
}

export const DEFAULT_SEED = 1;

function scramble(word: number): number {
  let x = Math.imul(word ^ (word >>> 16), 0x21f0aaad);
  x = Math.imul(x ^ (x >>> 15), 0x735a2d97);
  return x ^ (x >>> 15);
}

/**
 * The stream named by a seed and a path, such as `(seed, 'envelope', replicate)`. Each piece of work names its
 * own stream, so results do not depend on how the work is shared out.
 */
export function randomStream(seed: number, ...path: (number | string)[]): Random {
  const name = [seed, ...path].join('/');
  const state = [1, 2, 3, 4].map((lane) => {
    let word = Math.imul(lane, 0x9e3779b9);
    for (let i = 0; i < name.length; i++) word = scramble(word + name.charCodeAt(i));
    return word;
  });
  const generator = xoroshiro128plusFromState(state);
  const uniform = (): number => uniformFloat64(generator) || uniform();
  return { uniform, normal: () => normalQuantile(uniform()) };
}
