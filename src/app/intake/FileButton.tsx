import type { ReactNode } from 'react';
import { openFile } from '../state/open-file.ts';

/** A real file input, drawn as a button. It takes data or a project file. */
export function FileButton({
  kind,
  children,
}: {
  kind: 'primary' | 'quiet';
  children: ReactNode;
}): ReactNode {
  return (
    <label className={`button button-${kind}`}>
      {children}
      <input
        type="file"
        className="visually-hidden"
        onChange={({ target }) => {
          if (target.files?.[0]) void openFile(target.files[0]);
          // So that choosing the same file again is a change.
          target.value = '';
        }}
      />
    </label>
  );
}
