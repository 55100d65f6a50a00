export const PROJECT_FORMAT = 'bathtub-project';
export const PROJECT_EXTENSION = '.bathtub';

/** By its name or by its opening, so that a renamed or a damaged project is never read as data. */
export function isProjectFile(name: string, bytes: Uint8Array): boolean {
  const opening = new TextDecoder().decode(bytes.subarray(0, 100)).replace(/\s/g, '');
  return (
    name.toLowerCase().endsWith(PROJECT_EXTENSION) || opening.startsWith(`{"format":"${PROJECT_FORMAT}"`)
  );
}
