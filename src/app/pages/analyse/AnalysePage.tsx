import { lazy, type ReactNode } from 'react';
import { Welcome } from '../../intake/Welcome.tsx';
import { RecentList } from '../../project/RecentList.tsx';
import { useStore } from '../../state/store.ts';
import { Pending, Refused } from './Attempt.tsx';

const Workbench = lazy(() => import('./Workbench.tsx'));

export default function AnalysePage(): ReactNode {
  const context = useStore((state) => state.context);
  const isResuming = useStore((state) => state.isResuming);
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
