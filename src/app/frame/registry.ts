import { deferred, type Deferred } from '../components/deferred.tsx';
import type { HeaderAction, Page, Part, View } from './parts.ts';

type Found<Kind> = Kind & {
  /** The name of its folder. */
  id: string;
  Component: Kind extends Part<infer Props> ? Deferred<Props> : never;
};

function collect<Kind extends { order: number; load: unknown }>(files: Record<string, Kind>): Found<Kind>[] {
  return Object.entries(files)
    .map(([path, part]) => {
      const Component = deferred(part.load as Part['load']);
      return { ...part, id: path.split('/').at(-2)!, Component } as unknown as Found<Kind>;
    })
    .sort((a, b) => a.order - b.order);
}

export const VIEWS = collect(
  import.meta.glob<View>('../views/*/view.ts', { eager: true, import: 'default' }),
);
export const PAGES = collect(
  import.meta.glob<Page>('../pages/*/page.ts', { eager: true, import: 'default' }),
);
export const HEADER_ACTIONS = collect(
  import.meta.glob<HeaderAction>('../*/header-action.ts', { eager: true, import: 'default' }),
);
