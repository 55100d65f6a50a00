import type { ReactNode } from 'react';

/** A label that goes away when clicked. `action` is the verb that says what that does. */
export function Chip({
  action,
  text,
  onClick,
}: {
  action: string;
  text: string;
  onClick(): void;
}): ReactNode {
  return (
    <button type="button" className="chip" aria-label={`${action} ${text}`} title={action} onClick={onClick}>
      {text} <span aria-hidden="true">✕</span>
    </button>
  );
}
