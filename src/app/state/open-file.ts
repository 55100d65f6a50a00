import { InputError } from '../../core/messages.ts';
import { openData, refuse } from './actions.ts';

/** Opens a file that the user chose or dropped. */
export async function openFile(file: File): Promise<void> {
  const buffer = await file.arrayBuffer().catch(() => null);
  if (!buffer)
    return refuse(new InputError(`${file.name} could not be read. Check that it is a file, not a folder.`));
  await openData({ name: file.name, content: new Uint8Array(buffer) });
}
