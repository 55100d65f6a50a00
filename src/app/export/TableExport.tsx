import type { ReactNode } from 'react';
import type { TableSpec } from '../table/table-spec.ts';
import { download, downloadCsv } from './download.ts';
import { ExportMenu } from './ExportMenu.tsx';

async function saveLatex(spec: TableSpec): Promise<void> {
  const { latexTable } = await import('./latex.ts');
  download(`${spec.id}.tex`, new Blob([latexTable(spec)], { type: 'application/x-tex' }));
}

async function copy(spec: TableSpec): Promise<void> {
  if (!navigator.clipboard?.write) throw new Error('This browser lets only secure pages use the clipboard.');
  // Safari allows a write only within the click, so the content follows as a promise.
  const content = import('./clipboard.tsx').then(({ clipboardTable }) => clipboardTable(spec));
  const parts = (['text/html', 'text/plain'] as const).map((type) => [
    type,
    content.then((texts) => new Blob([texts[type]], { type })),
  ]);
  await navigator.clipboard.write([new ClipboardItem(Object.fromEntries(parts))]);
}

export function TableExport({ spec }: { spec: TableSpec }): ReactNode {
  const items = [
    { label: 'CSV', run: () => downloadCsv(spec.id, [spec.columns.map(({ title }) => title), ...spec.rows]) },
    { label: 'LaTeX', run: () => saveLatex(spec) },
    {
      label: 'Copy',
      run: () => copy(spec),
      done: 'The table is copied. Paste it into a document or a spreadsheet.',
    },
  ];
  return <ExportMenu subject={spec.caption} items={items} />;
}
