import { useEffect, type ReactNode } from 'react';
import { deferred } from '../../components/deferred.tsx';
import { VIEWS } from '../../frame/registry.ts';
import { Welcome } from '../../intake/Welcome.tsx';
import { RecentList } from '../../project/RecentList.tsx';
import { useStore } from '../../state/store.ts';
import { Pending, Refused } from './Attempt.tsx';

const Workbench = deferred(() => import('./Workbench.tsx'));

export default function AnalysePage(): ReactNode {
  const context = useStore((state) => state.context);
  const isResuming = useStore((state) => state.isResuming);
  const isOpening = useStore((state) => state.pending !== null);
  useEffect(() => {
    if (!isOpening) return;
    // What a new fit is shown with loads while the workers read the file.
    Workbench.preload();
    VIEWS.find(({ id }) => id === 'fit')?.Component.preload();
  }, [isOpening]);
  if (context) return <Workbench context={context} />;
  return (
    <div className="start" aria-busy={isResuming}>
      <Pending />
      <Refused />
      {!isResuming && (
        <Welcome>
          <RecentList most={3} />
        </Welcome>
      )}
    </div>
  );
}
