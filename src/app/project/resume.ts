import { useStore } from '../state/store.ts';
import { tabRecord } from './tab-record.ts';

/** Starts autosave. Until a reloaded tab has its analysis back, the first screen is held back. */
export async function resume(): Promise<void> {
  useStore.setState({ isResuming: tabRecord.read() !== null });
  try {
    await (await import('./autosave.ts')).startAutosave();
  } finally {
    useStore.setState({ isResuming: false });
  }
}
