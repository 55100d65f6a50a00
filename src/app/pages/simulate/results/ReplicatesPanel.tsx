import { useState, type ReactNode } from 'react';
import { Button } from '../../../components/Button.tsx';
import { NumberField } from '../../../components/NumberField.tsx';
import { Controls } from '../../../components/Section.tsx';
import { refuse } from '../../../state/actions.ts';
import { DataTable } from '../../../table/DataTable.tsx';
import { openReplicate } from '../studio.ts';
import type { PanelProps } from './shown.ts';
import { replicateTable } from './tables.ts';

export function ReplicatesPanel({ run, cell }: PanelProps): ReactNode {
  const [chosen, setChosen] = useState(1);
  const open = (replicate: number): void => void openReplicate(run, cell, replicate).catch(refuse);
  const opener = (replicate: number, text: string, name?: string): ReactNode => {
    const outcome = cell.replicates[replicate - 1]?.outcome;
    return (
      <Button
        aria-label={name}
        disabled={outcome === 'no-failures' || outcome === 'collinear'}
        onClick={() => open(replicate)}
      >
        {text}
      </Button>
    );
  };
  return (
    <>
      <Controls>
        <NumberField
          label="Replicate"
          integer
          min={1}
          max={run.study.replicates}
          value={chosen}
          onChange={setChosen}
        />
        {opener(chosen, 'Open in Analyse')}
      </Controls>
      <DataTable
        spec={replicateTable(cell)}
        rowAction={(row) => opener(row + 1, 'Open', `Open replicate ${row + 1}`)}
      />
    </>
  );
}
