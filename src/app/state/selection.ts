import { useMemo } from 'react';
import { amend, useStore } from './store.ts';

/** The selected rows of the file, in the order chosen. Some may be excluded from the sample. */
export function useSelection(): ReadonlySet<number> {
  const rows = useStore(({ analysis }) => analysis?.selection);
  return useMemo(() => new Set(rows), [rows]);
}

export function readSelection(): number[] {
  return useStore.getState().analysis?.selection ?? [];
}

/** Row 0 stands for units that are not in the file, and cannot be selected. */
export function selectRows(rows: Iterable<number>, { add = false } = {}): void {
  amend({ selection: [...new Set([...(add ? readSelection() : []), ...rows])].filter((row) => row > 0) });
}

/** A click: selects just this row, or with `add` keeps the others. A second click takes it back. */
export function toggleRow(row: number, { add = false } = {}): void {
  const selection = readSelection();
  const takesBack = selection.includes(row) && (add || selection.length === 1);
  if (takesBack) selectRows(selection.filter((other) => other !== row));
  else selectRows([row], { add });
}
