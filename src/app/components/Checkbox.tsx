import type { ReactNode } from 'react';

interface Props {
  label: ReactNode;
  checked: boolean;
  onChange(checked: boolean): void;
  disabled?: boolean;
}

export function Checkbox({ label, onChange, ...state }: Props): ReactNode {
  return (
    <label className="checkbox">
      <input type="checkbox" {...state} onChange={(event) => onChange(event.target.checked)} />
      <span>{label}</span>
    </label>
  );
}
