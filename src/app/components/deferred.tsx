import type { ComponentType, ReactNode } from 'react';
import { useEffect } from 'react';
import { create } from 'zustand';

export type Deferred<Props> = ComponentType<Props> & { preload(): void };

/**
 * A component whose code loads when it is first needed; a failure goes to the nearest `Panel`. React's own `lazy`
 * holds back each level of Suspense for 300 ms, which is longer than the loading takes.
 */
export function deferred<Props extends object>(
  load: () => Promise<{ default: ComponentType<Props> }>,
): Deferred<Props> {
  const useCode = create<{ Component?: ComponentType<Props>; error?: unknown }>(() => ({}));
  let loading: Promise<void> | undefined;
  const preload = (): void => {
    loading ??= load().then(
      (module) => useCode.setState({ Component: module.default }),
      (error) => useCode.setState({ error }),
    );
  };

  function Loader(props: Props): ReactNode {
    const { Component, error } = useCode();
    useEffect(preload, []);
    if (error) throw error;
    return Component ? <Component {...props} /> : <span aria-busy="true" />;
  }
  return Object.assign(Loader, { preload });
}
