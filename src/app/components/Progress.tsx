import type { ReactNode } from 'react';
import { Button } from './Button.tsx';

interface Props {
  label: string;
  /** From 0 to 1; leave it out when unknown. */
  value?: number;
  onCancel?(): void;
}

/** It fades in late, so that quick work does not flicker. */
export function Progress({ label, value, onCancel }: Props): ReactNode {
  return (
    <div className="progress" aria-busy="true">
      <span>{label}</span>
      <progress aria-label={label} value={value} />
      {onCancel && <Button onClick={onCancel}>Cancel</Button>}
    </div>
  );
}
