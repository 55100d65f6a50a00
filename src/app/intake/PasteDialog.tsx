import { useId, useState, type ReactNode } from 'react';
import { Button } from '../components/Button.tsx';
import { Dialog } from '../components/Dialog.tsx';
import { Field } from '../components/Field.tsx';
import { openPasted } from './actions.ts';

/** For typing a few lifetimes, and for phones, which can paste only into a box. */
export function PasteDialog({ onClose }: { onClose(): void }): ReactNode {
  const id = useId();
  const [text, setText] = useState('');
  const open = async (): Promise<void> => {
    await openPasted(text);
    onClose();
  };
  return (
    <Dialog
      title="Paste or type data"
      onClose={onClose}
      actions={
        <Button kind="primary" disabled={text.trim() === ''} onClick={() => void open()}>
          Fit these data
        </Button>
      }
    >
      <Field
        id={id}
        label="Cells"
        hint="Cells copied from a spreadsheet, or one time on each line with + after a censored one."
      >
        <textarea
          id={id}
          className="code-box"
          rows={10}
          wrap="off"
          spellCheck={false}
          placeholder={'310\n425\n500+'}
          value={text}
          onChange={({ target }) => setText(target.value)}
        />
      </Field>
    </Dialog>
  );
}
