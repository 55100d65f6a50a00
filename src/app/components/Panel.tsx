import { type ReactNode } from 'react';
import { ErrorBoundary, type FallbackProps } from 'react-error-boundary';
import { Button } from './Button.tsx';
import { Callout, ErrorMessage } from './Notices.tsx';

interface Props {
  /** A change in any of these gives a failed panel another try. */
  resetKeys?: unknown[];
  children: ReactNode;
}

/** How browsers and Vite word a script that did not arrive. They never ask for it again without a reload. */
const NOT_LOADED = /dynamically imported module|module script failed|Unable to preload/;

function Failure({ error, resetErrorBoundary }: FallbackProps): ReactNode {
  if (!NOT_LOADED.test(String(error))) {
    return <ErrorMessage error={error} actions={<Button onClick={resetErrorBoundary}>Try again</Button>} />;
  }
  return (
    <Callout tone="bad" actions={<Button onClick={() => location.reload()}>Reload</Button>}>
      This part of Bathtub could not be loaded. Check the connection, then reload the page.
    </Callout>
  );
}

/** Keeps a part's failure from the rest of the page. */
export function Panel({ resetKeys, children }: Props): ReactNode {
  return (
    <ErrorBoundary resetKeys={resetKeys} FallbackComponent={Failure}>
      {children}
    </ErrorBoundary>
  );
}
