import { useEffect, useState, type MouseEvent, type ReactNode } from 'react';
import { Button } from '../../components/Button.tsx';
import { NO_PROGRESS, type SectionId, SECTIONS } from './state/classroom.ts';
import { writeLink } from './state/link.ts';
import { adjust, useClassroom, visit, writeAddress } from './state/store.ts';

function CopyLink(): ReactNode {
  const [outcome, setOutcome] = useState<string | null>(null);
  useEffect(() => {
    const timer = outcome ? setTimeout(() => setOutcome(null), 2500) : undefined;
    return () => clearTimeout(timer);
  }, [outcome]);

  async function copy(): Promise<void> {
    writeAddress();
    // Students should get the page as it is for reading, even from a lecturer who is presenting.
    const path = writeLink({ ...useClassroom.getState().room, presenting: false });
    try {
      await navigator.clipboard.writeText(new URL(`#/${path}`, location.href).href);
      setOutcome('Copied');
    } catch {
      setOutcome('Copy it from the address bar');
    }
  }
  return (
    <Button onClick={copy} aria-live="polite">
      {outcome ?? 'Copy link'}
    </Button>
  );
}

function PresentButton({ presenting }: { presenting: boolean }): ReactNode {
  useEffect(() => {
    if (!presenting) return;
    const leave = ({ key }: KeyboardEvent): void => void (key === 'Escape' && adjust({ presenting: false }));
    addEventListener('keydown', leave);
    return () => removeEventListener('keydown', leave);
  }, [presenting]);
  return (
    <Button
      title="Large type and thick lines. The arrow keys step, and Escape leaves."
      onClick={() => adjust({ presenting: !presenting })}
    >
      {presenting ? 'Stop presenting' : 'Present'}
    </Button>
  );
}

export function Toolbar(): ReactNode {
  const room = useClassroom((state) => state.room);

  function follow(event: MouseEvent, section: SectionId): void {
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    visit({ ...NO_PROGRESS, section });
  }

  return (
    <div className="teach-bar">
      <nav className="tabs" aria-label="Classroom">
        {(Object.keys(SECTIONS) as SectionId[]).map((section) => (
          <a
            key={section}
            href={`#/${writeLink({ ...room, ...NO_PROGRESS, section })}`}
            aria-current={section === room.section ? 'page' : undefined}
            onClick={(event) => follow(event, section)}
          >
            {SECTIONS[section]}
          </a>
        ))}
      </nav>
      <div className="row">
        {room.presenting && <span className="hint key-hint">← → to step</span>}
        <CopyLink />
        <PresentButton presenting={room.presenting} />
      </div>
    </div>
  );
}
