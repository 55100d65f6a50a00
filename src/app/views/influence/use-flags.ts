import { useMemo } from 'react';
import type { DeletionMeasures } from '../../../core/diagnostics/influence-measures.ts';
import type { SchemeSummary } from '../../../workers/tasks/influence.ts';
import type { ViewContext } from '../../state/context.ts';
import { type Derived, useDerived } from '../../state/use-derived.ts';
import { type BayesFlags, useBayesFlags } from '../bayes/flags.ts';
import type { Choices } from './choices.ts';
import { hasMaximum } from './maximum.ts';
import * as results from './results.ts';

/** Each is null until it is known for the present model and choices. */
export interface Flags {
  deletion: DeletionMeasures | null;
  schemes: SchemeSummary[] | null;
  bayes: BayesFlags | null;
}

/** The value for the present inputs, or what there is of it so far. */
export function current<Inputs extends unknown[], Value>(
  result: Derived<Inputs, Value, Value>,
): Value | null {
  return (result.stale ? undefined : result.value) ?? result.partial ?? null;
}

export function useFlags(context: ViewContext, { method, subset, c }: Choices): Flags {
  const proper = hasMaximum(context) ? context : null;
  const deletion = current(useDerived(results.deletion, proper && [proper, method, subset, c]));
  const schemes = current(useDerived(results.schemes, proper && [proper, subset, c]));
  const bayes = useBayesFlags(context);
  return useMemo(() => ({ deletion, schemes, bayes }), [deletion, schemes, bayes]);
}
