import { useId, useState, type ReactNode } from 'react';
import { Field } from '../components/Field.tsx';
import { changeModel, dismissRefusal } from '../state/actions.ts';

/** The model as text. A formula that is refused stays in the box, to be mended. */
export function FormulaBox({ formula }: { formula: string }): ReactNode {
  const id = useId();
  const [edit, setEdit] = useState<{ text: string; from: string; refused?: boolean } | null>(null);
  // A change made with the pickers replaces what was being typed.
  if (edit && edit.from !== formula) setEdit(null);

  async function commit(): Promise<void> {
    if (!edit) return;
    const isTaken = await changeModel({ formula: edit.text.trim() });
    setEdit((latest) => (latest !== edit ? latest : isTaken ? null : { ...edit, refused: true }));
  }
  function cancel(): void {
    setEdit(null);
    dismissRefusal();
  }
  return (
    <Field
      id={id}
      label="Formula"
      hint={
        edit &&
        (edit.refused
          ? 'Not applied. Esc brings back the fitted model.'
          : 'Enter applies it, and Esc cancels.')
      }
    >
      <textarea
        id={id}
        className="code-box formula-box"
        rows={3}
        spellCheck={false}
        autoCapitalize="off"
        enterKeyHint="done"
        aria-invalid={edit?.refused}
        value={edit?.text ?? formula}
        onChange={({ target }) => setEdit({ text: target.value, from: formula })}
        onKeyDown={(event) => {
          if (event.key === 'Escape') cancel();
          if (event.key !== 'Enter' || event.nativeEvent.isComposing) return;
          event.preventDefault();
          void commit();
        }}
      />
    </Field>
  );
}
