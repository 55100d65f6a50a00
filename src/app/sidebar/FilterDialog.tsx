import { useId, useState, type ReactNode } from 'react';
import { FILTER_OPERATORS, type RowFilter } from '../../core/data/read-options.ts';
import type { Column, Table } from '../../core/data/table.ts';
import { Button } from '../components/Button.tsx';
import { Dialog } from '../components/Dialog.tsx';
import { Field } from '../components/Field.tsx';
import { Select } from '../components/Select.tsx';
import { applyChoice } from '../intake/actions.ts';
import { valuesOf } from './column-values.ts';

export const OPERATOR_NAMES: Record<RowFilter['operator'], string> = {
  '==': 'is',
  '!=': 'is not',
  '<': '<',
  '<=': '≤',
  '>': '>',
  '>=': '≥',
};

function levelsOf(column: Column): string[] {
  return column.kind === 'text' ? valuesOf(column) : [];
}

function firstFilter(column: Column): RowFilter {
  return { column: column.name, operator: '==', value: levelsOf(column)[0] ?? '' };
}

export function FilterDialog({ table: { columns }, onClose }: { table: Table; onClose(): void }): ReactNode {
  const id = useId();
  const [filter, setFilter] = useState(firstFilter(columns[0]));
  const named = (name: string): Column => columns.find((column) => column.name === name) ?? columns[0];
  const column = named(filter.column);
  const operators = column.kind === 'text' ? FILTER_OPERATORS.slice(0, 2) : FILTER_OPERATORS;
  const levels = levelsOf(column);
  return (
    <Dialog title="Keep only some rows" onClose={onClose}>
      <form
        className="controls"
        onSubmit={(event) => {
          event.preventDefault();
          onClose();
          void applyChoice({ read: { filters: [filter] } });
        }}
      >
        <Select
          label="Keep rows where"
          value={column.name}
          options={columns.map(({ name }) => ({ value: name, label: name }))}
          onChange={(name) => setFilter(firstFilter(named(name)))}
        />
        <Select
          label="Comparison"
          value={filter.operator}
          options={operators.map((value) => ({ value, label: OPERATOR_NAMES[value] }))}
          onChange={(operator) => setFilter({ ...filter, operator })}
        />
        {levels.length > 0 ? (
          <Select
            label="Value"
            value={filter.value}
            options={levels.map((value) => ({ value, label: value }))}
            onChange={(value) => setFilter({ ...filter, value })}
          />
        ) : (
          <Field id={id} label="Value">
            <input
              id={id}
              required
              size={11}
              placeholder={column.kind === 'date' ? '2019-01-31' : undefined}
              value={filter.value}
              onChange={({ target }) => setFilter({ ...filter, value: target.value })}
            />
          </Field>
        )}
        <Button kind="primary" type="submit">
          Apply
        </Button>
      </form>
      <p className="hint">
        Rows must pass every filter, and keep their numbers from the file. A row with a missing value in this
        column is left out.
      </p>
    </Dialog>
  );
}
