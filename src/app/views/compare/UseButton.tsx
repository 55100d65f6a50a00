import type { ReactNode } from 'react';
import { Button } from '../../components/Button.tsx';

/** Adopts a model. It stays a button when in use, so that the keyboard's focus is not lost. */
export function UseButton({
  name,
  inUse,
  onUse,
}: {
  name: string;
  inUse: boolean;
  onUse(): void;
}): ReactNode {
  return (
    <Button
      className="use-button"
      aria-label={`${inUse ? 'In use:' : 'Use'} ${name}`}
      aria-pressed={inUse}
      onClick={inUse ? undefined : onUse}
    >
      {inUse ? 'In use' : 'Use'}
    </Button>
  );
}
