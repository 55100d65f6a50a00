import { lazy, Suspense, useState, type ReactNode } from 'react';
import { Button } from '../components/Button.tsx';
import { useStore } from '../state/store.ts';

const ReportDialog = lazy(() => import('./ReportDialog.tsx'));

export default function ReportButton(): ReactNode {
  const context = useStore((state) => state.context);
  const [isOpen, setIsOpen] = useState(false);
  return (
    <>
      <Button
        kind="quiet"
        title="Download a report, the diagnostics or an R script"
        disabled={!context}
        onClick={() => setIsOpen(true)}
      >
        Report
      </Button>
      <Suspense>
        {isOpen && context && <ReportDialog context={context} onClose={() => setIsOpen(false)} />}
      </Suspense>
    </>
  );
}
