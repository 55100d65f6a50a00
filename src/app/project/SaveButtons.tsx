import { useState, type ReactNode } from 'react';
import { Button } from '../components/Button.tsx';
import { Callout } from '../components/Notices.tsx';
import { refuse } from '../state/actions.ts';
import { useStore } from '../state/store.ts';
import { useAutosave, type SaveStatus } from './autosave.ts';
import { StorageDialog } from './StorageDialog.tsx';

const TROUBLES: Partial<Record<SaveStatus, string>> = {
  full: 'this browser’s storage is full. Save a project file, or remove some recent analyses.',
  blocked: 'this browser blocks storage for the page. Save a project file to keep it.',
};

function save(): void {
  import('./project-files.ts').then(({ saveProject }) => saveProject()).catch(refuse);
}

export default function SaveButtons(): ReactNode {
  const hasAnalysis = useStore(({ analysis }) => analysis !== null);
  const status = useAutosave((state) => state.status);
  const [showsDialog, setShowsDialog] = useState(false);
  const [dismissed, setDismissed] = useState<SaveStatus>();
  const trouble = hasAnalysis && TROUBLES[status];
  const remedies = (
    <>
      <Button kind="primary" onClick={save}>
        Save project file
      </Button>
      <Button onClick={() => setDismissed(status)}>Dismiss</Button>
    </>
  );
  return (
    <>
      <Button kind="quiet" aria-busy={status === 'saving'} onClick={() => setShowsDialog(true)}>
        Recent
        {trouble && <span className="badge tone-bad">Not saving</span>}
        {status === 'off' && <span className="badge tone-warning">Autosave off</span>}
      </Button>
      <Button
        kind="quiet"
        title="Download the data and your choices as a project file"
        disabled={!hasAnalysis}
        onClick={save}
      >
        Save
      </Button>
      {trouble && dismissed !== status && (
        <div className="toast">
          <Callout tone="bad" actions={remedies}>
            Your work is not being saved, because {trouble}
          </Callout>
        </div>
      )}
      {showsDialog && <StorageDialog onClose={() => setShowsDialog(false)} />}
    </>
  );
}
