import type { ReactNode } from 'react';
import { openFile } from '../state/open-file.ts';

/** Opens data or a project file. */
export default function OpenButton(): ReactNode {
  return (
    <label className="button button-quiet">
      Open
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
