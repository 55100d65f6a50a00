import { preference } from '../state/preferences.ts';

/** The key of the record that this tab shows. Each tab has its own, and it survives a reload. */
export const tabRecord = preference('sessionStorage', 'record');
