import { Suspense, type ReactNode } from 'react';
import { ErrorBoundary } from 'react-error-boundary';
import { Button } from './Button.tsx';
import { ErrorMessage } from './Notices.tsx';

interface Props {
  /** A change in any of these gives a failed panel another try. */
  resetKeys?: unknown[];
  children: ReactNode;
}

/** Keeps a part's loading, and its failure, from the rest of the page. */
export function Panel({ resetKeys, children }: Props): ReactNode {
  return (
    <ErrorBoundary
      resetKeys={resetKeys}
      fallbackRender={({ error, resetErrorBoundary }) => (
        <ErrorMessage error={error} actions={<Button onClick={resetErrorBoundary}>Try again</Button>} />
      )}
    >
      <Suspense fallback={<span aria-busy="true" />}>{children}</Suspense>
    </ErrorBoundary>
  );
}
