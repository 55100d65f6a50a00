import type { ReactNode } from 'react';
import { Panel } from '../../components/Panel.tsx';
import { Progress } from '../../components/Progress.tsx';
import { RefusalMessage } from '../../intake/RefusalMessage.tsx';
import { cancelPending } from '../../state/actions.ts';
import { useStore } from '../../state/store.ts';

export function Pending(): ReactNode {
  const label = useStore(({ pending, analysis, opening }) => {
    if (!pending) return opening && `Opening ${opening}`;
    return pending.id === analysis?.id ? 'Fitting' : `Opening ${pending.source.name}`;
  });
  const progress = useStore((state) => state.progress);
  return label && <Progress label={label} value={progress} onCancel={cancelPending} />;
}

export function Refused(): ReactNode {
  const refusal = useStore((state) => state.refusal);
  return (
    <div className="refusal">
      <Panel resetKeys={[refusal]}>{refusal && <RefusalMessage refusal={refusal} />}</Panel>
    </div>
  );
}
