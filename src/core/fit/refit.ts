import { Ascent } from './ascent.ts';
import type { Likelihood } from './likelihood.ts';
import { Search } from './search.ts';

/**
 * The maximum of a slightly changed likelihood, as a working point; null if it has none. The climb starts near
 * the old maximum, and only if that finds no top is the whole search run.
 */
export function refit(likelihood: Likelihood, start: readonly number[]): number[] | null {
  const { converged, point } = new Ascent(likelihood).from(start, { care: 'warm' });
  if (converged) return point;
  return new Search(likelihood.cases, likelihood.link).survey(likelihood.family).maximum?.point ?? null;
}
