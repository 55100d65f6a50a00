import { useEffect, useState, type ReactNode } from 'react';
import { Button } from '../components/Button.tsx';
import { Menu } from '../components/Menu.tsx';
import { Callout } from '../components/Notices.tsx';

interface Props {
  /** What is exported, for screen readers. */
  subject: string;
  /** `done` confirms an export that leaves no file to see. */
  items: { label: string; run(): Promise<void>; done?: string }[];
}

export function ExportMenu({ subject, items }: Props): ReactNode {
  const [outcome, setOutcome] = useState<{ text: string; failed: boolean }>();
  useEffect(() => {
    if (!outcome || outcome.failed) return;
    const timer = setTimeout(() => setOutcome(undefined), 3000);
    return () => clearTimeout(timer);
  }, [outcome]);
  const choices = items.map(({ label, run, done }) => ({
    label,
    onSelect: () =>
      void run().then(
        () => setOutcome(done ? { text: done, failed: false } : undefined),
        (error: Error) =>
          setOutcome({
            text: `The export failed: ${error.message} Try again, or choose another format.`,
            failed: true,
          }),
      ),
  }));
  return (
    <>
      <Menu label="Export" name={`Export ${subject}`} items={choices} />
      {outcome && (
        <div className="toast" role="status">
          <Callout
            tone={outcome.failed ? 'bad' : 'good'}
            actions={outcome.failed && <Button onClick={() => setOutcome(undefined)}>Dismiss</Button>}
          >
            {outcome.text}
          </Callout>
        </div>
      )}
    </>
  );
}
