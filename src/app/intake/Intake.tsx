import { useEffect, useState, type ReactNode } from 'react';
import { openFile } from '../state/open-file.ts';
import { currentRoute } from '../state/route.ts';
import { openPasted } from './actions.ts';
import './intake.css';

function paste({ target, clipboardData }: ClipboardEvent): void {
  const isTyping =
    target instanceof Element &&
    target.closest('textarea, dialog, input:not([type=file], [type=checkbox], [type=radio])');
  if (isTyping || !clipboardData || currentRoute().page !== 'analyse') return;
  // A spreadsheet puts a picture of the cells beside their text, so text comes first.
  const text = clipboardData.getData('text/plain');
  if (/[\r\n]/.test(text.trim())) void openPasted(text);
  else if (clipboardData.files[0]) void openFile(clipboardData.files[0]);
}

/** Always in the page: takes a file dropped anywhere, and cells pasted outside a box. */
export function Intake(): ReactNode {
  const [isDragging, setIsDragging] = useState(false);
  useEffect(() => {
    const listening = new AbortController();
    const options = { signal: listening.signal };
    const over = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      setIsDragging(true);
    };
    const drop = (event: DragEvent): void => {
      setIsDragging(false);
      const file = event.dataTransfer?.files[0];
      if (!file) return;
      event.preventDefault();
      void openFile(file);
    };
    addEventListener('dragover', over, options);
    addEventListener('dragleave', ({ relatedTarget }) => relatedTarget ?? setIsDragging(false), options);
    addEventListener('drop', drop, options);
    addEventListener('paste', paste, options);
    return () => listening.abort();
  }, []);
  return isDragging && <div className="drop-cover">Drop the file to open it</div>;
}
