import type { ReactNode } from 'react';
import { Button } from '../components/Button.tsx';
import { ErrorMessage } from '../components/Notices.tsx';
import { dismissRefusal } from '../state/actions.ts';
import type { Refusal } from '../state/store.ts';

export function RefusalMessage({ refusal }: { refusal: Refusal }): ReactNode {
  return <ErrorMessage error={refusal.error} actions={<Button onClick={dismissRefusal}>Dismiss</Button>} />;
}
