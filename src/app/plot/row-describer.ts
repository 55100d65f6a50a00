import { createContext } from 'react';

export type RowDescriber = (row: number) => { title: string; values: [name: string, value: string][] };

/** Analyse provides it. Elsewhere cases are not the user's rows, and plots leave the selection alone. */
export const RowDescriberContext = createContext<RowDescriber | null>(null);
