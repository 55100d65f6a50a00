import { checkFileSize } from '../../core/data/limits.ts';
import { InputError } from '../../core/messages.ts';
import { isProjectFile } from '../../core/project/recognise.ts';
import { openData, refuse } from './actions.ts';
import { useStore } from './store.ts';

async function bytesOf(file: File): Promise<Uint8Array> {
  checkFileSize(file.size);
  try {
    return new Uint8Array(await file.arrayBuffer());
  } catch {
    throw new InputError(`${file.name} could not be read. Check that it is a file, not a folder.`);
  }
}

/** Opens a file that the user chose or dropped, be it data or a project. */
export async function openFile(file: File): Promise<void> {
  useStore.setState({ opening: file.name });
  try {
    const content = await bytesOf(file);
    if (!isProjectFile(file.name, content)) await openData({ name: file.name, content });
    else await (await import('../project/project-files.ts')).openProject(content, file.name);
  } catch (error) {
    refuse(error as Error);
  } finally {
    useStore.setState({ opening: null });
  }
}
