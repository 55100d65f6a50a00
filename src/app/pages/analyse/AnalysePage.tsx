import { lazy, type ReactNode } from 'react';
import { Welcome } from '../../intake/Welcome.tsx';
import { useStore } from '../../state/store.ts';
import { Pending, Refused } from './Attempt.tsx';

const Workbench = lazy(() => import('./Workbench.tsx'));

export default function AnalysePage(): ReactNode {
  const context = useStore((state) => state.context);
  if (context) return <Workbench context={context} />;
  return (
    <div className="start">
      <Pending />
      <Refused />
      <Welcome />
    </div>
  );
}
