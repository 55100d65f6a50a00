import { create } from 'zustand';
import type { Analysis, Draft } from './analysis.ts';
import type { ViewContext } from './context.ts';

/** Something asked for that could not be done. With a draft, it can be amended and proposed again. */
export interface Refusal {
  error: Error;
  draft?: Draft;
}

export interface State {
  /** The last analysis that could be fitted, and what follows from it. They change together. */
  analysis: Analysis | null;
  context: ViewContext | null;
  /** The tab last shown. */
  view: string;
  /** Whether a reloaded tab is still fetching its analysis. */
  isResuming: boolean;
  /** The name of a file that is being fetched from the disk. */
  opening: string | null;
  /** A change that is being tried. */
  pending: Draft | null;
  /** Of reading the pending draft's file, from 0 to 1. */
  progress?: number;
  refusal: Refusal | null;
  /** For undo and redo, the nearest last. */
  past: Analysis[];
  future: Analysis[];
}

/** Change it through `actions.ts`, `selection.ts` and `settings.ts`. */
export const useStore = create<State>(() => ({
  analysis: null,
  context: null,
  view: 'fit',
  isResuming: false,
  opening: null,
  pending: null,
  refusal: null,
  past: [],
  future: [],
}));

/** For the parts of an analysis that need no refit. */
export function amend(change: Partial<Pick<Analysis, 'selection' | 'settings'>>): void {
  useStore.setState(({ analysis }) => ({ analysis: analysis && { ...analysis, ...change } }));
}
