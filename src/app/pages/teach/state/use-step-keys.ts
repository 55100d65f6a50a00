import { useEffect, useEffectEvent } from 'react';
import { useClassroom } from './store.ts';

/** Clickers send the page keys. */
const DIRECTIONS: Record<string, 1 | -1> = { ArrowRight: 1, PageDown: 1, ArrowLeft: -1, PageUp: -1 };

/** While presenting, steps on the arrow keys, unless a control that uses them has the focus. */
export function useStepKeys(step: (direction: 1 | -1) => void): void {
  const presenting = useClassroom(({ room }) => room.presenting);
  const onKey = useEffectEvent((event: KeyboardEvent) => {
    const direction = DIRECTIONS[event.key];
    if (!direction || event.altKey || event.ctrlKey || event.metaKey || event.defaultPrevented) return;
    if (
      event.key.startsWith('Arrow') &&
      (event.target as Element).matches('input:not([type=checkbox]), select')
    )
      return;
    event.preventDefault();
    step(direction);
  });
  useEffect(() => {
    if (!presenting) return;
    const listener = (event: KeyboardEvent): void => onKey(event);
    addEventListener('keydown', listener);
    return () => removeEventListener('keydown', listener);
  }, [presenting]);
}
