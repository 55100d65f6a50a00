import type { ReactNode } from 'react';
import { Select } from '../components/Select.tsx';

interface Props {
  names: string[];
  /** One of the names, or empty for no groups. */
  value: string;
  onChange(name: string): void;
}

export function GroupSelect({ names, value, onChange }: Props): ReactNode {
  if (names.length === 0) return null;
  const options = [{ value: '', label: 'No groups' }, ...names.map((name) => ({ value: name, label: name }))];
  return <Select label="Group by" value={value} options={options} onChange={onChange} />;
}
