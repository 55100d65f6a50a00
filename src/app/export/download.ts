import type { CsvCell } from '../../core/export/csv.ts';

/** Hands the browser a file to save. */
export function download(name: string, content: Blob): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(content);
  link.download = name;
  link.click();
  // Some browsers read the address only after the user has chosen where to save.
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

export async function downloadCsv(stem: string, [header, ...rows]: CsvCell[][]): Promise<void> {
  const { csvParts } = await import('../../core/export/csv.ts');
  download(
    `${stem}.csv`,
    new Blob(
      csvParts(header.map(String), rows.length, (i) => rows[i]),
      { type: 'text/csv' },
    ),
  );
}

/** A file's name without its ending, and with nothing that a file system or a script could trip on. */
export function stemOf(fileName: string): string {
  return (
    fileName
      .replace(/\.\w+$/, '')
      .replace(/[^\p{L}\p{N}_-]+/gu, '-')
      .replace(/^-+|-+$/g, '')
      .slice(0, 80) || 'data'
  );
}
