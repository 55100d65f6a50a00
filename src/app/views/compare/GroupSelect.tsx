import type { ReactNode } from 'react';
import type { Sample } from '../../../core/data/sample.ts';
import { chosenGrouping } from '../../../core/diagnostics/groups.ts';
import { Select } from '../../components/Select.tsx';

interface Props {
  label: string;
  sample: Sample;
  value: string | null;
  onChange(name: string): void;
}

export function GroupSelect({ label, sample, value, onChange }: Props): ReactNode {
  const names = sample.design.covariates.map(({ name }) => ({ value: name, label: name }));
  if (names.length === 0) return null;
  const options = [{ value: '', label: 'Nothing' }, ...names];
  return (
    <Select
      label={label}
      value={chosenGrouping(sample, value)?.name ?? ''}
      options={options}
      onChange={onChange}
    />
  );
}
