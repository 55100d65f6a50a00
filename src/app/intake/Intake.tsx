import { useEffect, type ReactNode } from 'react';
import { openFile } from '../state/open-file.ts';

function drop(event: DragEvent): void {
  const file = event.dataTransfer?.files[0];
  if (!file) return;
  event.preventDefault();
  void openFile(file);
}

function allowDrop(event: DragEvent): void {
  if (event.dataTransfer?.types.includes('Files')) event.preventDefault();
}

/** Always in the page: takes a file dropped anywhere. */
export function Intake(): ReactNode {
  useEffect(() => {
    const listening = new AbortController();
    addEventListener('dragover', allowDrop, { signal: listening.signal });
    addEventListener('drop', drop, { signal: listening.signal });
    return () => listening.abort();
  }, []);
  return null;
}
