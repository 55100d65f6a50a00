import type { ReactNode } from 'react';
import { Finding } from '../../components/Finding.tsx';
import type { ViewProps } from '../../frame/parts.ts';
import { FitNotices } from '../fit/FitNotices.tsx';

/** In place of a diagnostic: why there is none, with the fit's own remedies. */
export function NoMaximum({ context, children }: ViewProps & { children: string }): ReactNode {
  return (
    <>
      <Finding tone="bad">{children}</Finding>
      <FitNotices context={context} />
    </>
  );
}
