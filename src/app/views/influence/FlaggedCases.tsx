import { type ReactNode, useState } from 'react';
import { current } from '../../state/current.ts';
import { useDerived } from '../../state/use-derived.ts';
import { DataTable } from '../../table/DataTable.tsx';
import type { TableSpec } from '../../table/table-spec.ts';
import type { ChoiceProps } from './InfluenceControls.tsx';
import * as results from './results.ts';
import { flaggedTable } from './tables.ts';
import { useFlags } from './use-flags.ts';

/** Joins several results. Their own sections show their progress and errors; here the last table dims meanwhile. */
export function FlaggedCases({ context, choices }: ChoiceProps): ReactNode {
  const local = current(useDerived(results.local, [context, choices.scheme, choices.subset, choices.c]));
  const flags = useFlags(context, choices);
  const [shown, setShown] = useState<{ sources: unknown[]; table: TableSpec }>();
  const sources = [local, flags, choices.signed];
  const isCurrent = shown?.sources.every((source, k) => source === sources[k]);
  if (!isCurrent && local && flags.deletion)
    setShown({ sources, table: flaggedTable(context, local, flags.deletion, flags, choices) });
  return (
    shown && (
      <div className={isCurrent ? undefined : 'stale'}>
        <DataTable spec={shown.table} pageSize={8} />
      </div>
    )
  );
}
