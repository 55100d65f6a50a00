import { useEffect, type ReactNode } from 'react';
import { create } from 'zustand';
import type * as Typesetter from './typeset.ts';

const useTypesetter = create<{ typeset?: typeof Typesetter.typeset; failed?: boolean }>(() => ({}));

function load(): void {
  import('./typeset.ts').then(
    ({ typeset }) => useTypesetter.setState({ typeset }),
    () => useTypesetter.setState({ failed: true }),
  );
}

/** A typeset formula. Pass users' names through `texText` first. */
export function Tex({ tex, block = false }: { tex: string; block?: boolean }): ReactNode {
  const { typeset, failed } = useTypesetter();
  useEffect(() => (typeset ? undefined : load()), [typeset]);
  const className = block ? 'tex-block' : undefined;
  if (!typeset) {
    return (
      <span className={className} aria-busy={!failed}>
        {failed && tex}
      </span>
    );
  }
  const html = { __html: typeset(tex, block) };
  // A long formula scrolls, so the keyboard must be able to reach it.
  return <span className={className} tabIndex={block ? 0 : undefined} dangerouslySetInnerHTML={html} />;
}
