import { useEffect, type ReactNode } from 'react';
import { Button } from '../components/Button.tsx';
import { Icon } from '../components/Icon.tsx';
import { redo, undo } from '../state/actions.ts';
import { useRoute } from '../state/route.ts';
import { useStore } from '../state/store.ts';

/** Text boxes have their own undo, and a dialog hides what would change. */
const KEEPS_KEYS = 'textarea, dialog, input:not([type=checkbox], [type=radio], [type=range], [type=file])';

function onKey(event: KeyboardEvent): void {
  const key = event.key?.toLowerCase();
  const isShortcut = (event.ctrlKey || event.metaKey) && !event.altKey && (key === 'z' || key === 'y');
  if (!isShortcut || (event.target as Element).closest(KEEPS_KEYS)) return;
  event.preventDefault();
  void (key === 'y' || event.shiftKey ? redo() : undo());
}

export default function UndoButtons(): ReactNode {
  const isAnalysing = useRoute().page === 'analyse';
  const applies = useStore(({ analysis }) => analysis !== null) && isAnalysing;
  const canUndo = useStore(({ past }) => past.length > 0);
  const canRedo = useStore(({ future }) => future.length > 0);
  useEffect(() => {
    if (!applies) return;
    addEventListener('keydown', onKey);
    return () => removeEventListener('keydown', onKey);
  }, [applies]);
  if (!applies) return null;
  return (
    <>
      <Button kind="quiet" aria-label="Undo" title="Undo (Ctrl+Z)" disabled={!canUndo} onClick={undo}>
        <Icon path="M5.5 2.5 2 6l3.5 3.5M2 6h8a3.75 3.75 0 0 1 0 7.5H7" />
      </Button>
      <Button kind="quiet" aria-label="Redo" title="Redo (Ctrl+Shift+Z)" disabled={!canRedo} onClick={redo}>
        <Icon path="M10.5 2.5 14 6l-3.5 3.5M14 6H6a3.75 3.75 0 0 0 0 7.5h3" />
      </Button>
    </>
  );
}
