import { useMemo, useSyncExternalStore } from 'react';

/** `#/page/section?query`. The query belongs to the page, without its `?`. */
interface Route {
  page: string;
  section: string;
  query: string;
}

function parseRoute(hash: string): Route {
  const [, page, section, query] = /^#?\/?([^/?]*)\/?([^?]*)\??(.*)$/s.exec(hash)!;
  return { page: page || 'analyse', section, query };
}

function subscribe(listener: () => void): () => void {
  addEventListener('hashchange', listener);
  return () => removeEventListener('hashchange', listener);
}

export function currentRoute(): Route {
  return parseRoute(location.hash);
}

export function useRoute(): Route {
  const hash = useSyncExternalStore(subscribe, () => location.hash);
  return useMemo(() => parseRoute(hash), [hash]);
}

/**
 * Goes to a path such as `teach?family=weibull`. `replace` adds nothing to the history; browsers limit how
 * often that may happen, so wait for a slider to rest.
 */
export function navigate(path: string, { replace = false } = {}): void {
  if (`#/${path}` === location.hash) return;
  history[replace ? 'replaceState' : 'pushState'](null, '', `#/${path}`);
  dispatchEvent(new HashChangeEvent('hashchange'));
}

/** Opens a tab of Analyse by its folder's name. */
export function goToView(id: string): void {
  navigate(`analyse/${id}`);
}
