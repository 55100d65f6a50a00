import type { Derived } from './use-derived.ts';

/** The value for the present inputs, or what there is of it so far. */
export function current<Inputs extends unknown[], Value>(
  result: Derived<Inputs, Value, Value>,
): Value | null {
  return (result.stale ? undefined : result.value) ?? result.partial ?? null;
}
