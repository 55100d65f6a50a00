import { type ReactNode, useEffect, useRef } from 'react';

interface Props {
  label: string;
  text: string;
  /** Called once. Escape hands back the text as it was. */
  onFinish(text: string, byKey: boolean): void;
}

export function CellEditor({ label, text, onFinish }: Props): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  const isFinished = useRef(false);
  useEffect(() => {
    input.current!.focus({ preventScroll: true });
    input.current!.select();
  }, []);

  function finish(typed: string, byKey: boolean): void {
    if (isFinished.current) return;
    isFinished.current = true;
    onFinish(typed, byKey);
  }

  return (
    <input
      ref={input}
      aria-label={label}
      defaultValue={text}
      onBlur={({ target }) => finish(target.value, false)}
      onKeyDown={({ key, currentTarget }) => {
        if (key === 'Enter' || key === 'Escape') finish(key === 'Enter' ? currentTarget.value : text, true);
      }}
    />
  );
}
