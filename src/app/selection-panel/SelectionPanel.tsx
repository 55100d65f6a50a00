import type { ReactNode } from 'react';
import { Button } from '../components/Button.tsx';
import type { ViewProps } from '../frame/parts.ts';
import { excludeRows } from '../state/actions.ts';
import { useSelection } from '../state/selection.ts';

export default function SelectionPanel({ context }: ViewProps): ReactNode {
  const selection = useSelection();
  const rows = context.sample.rows.filter((row) => selection.has(row));
  return (
    <Button disabled={rows.length === 0} onClick={() => excludeRows(rows)}>
      Exclude from the fit
    </Button>
  );
}
