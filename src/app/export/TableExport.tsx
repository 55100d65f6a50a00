import type { ReactNode } from 'react';
import { Menu } from '../components/Menu.tsx';
import type { TableSpec } from '../table/table-spec.ts';
import { download } from './download.ts';

async function downloadCsv({ id, columns, rows }: TableSpec): Promise<void> {
  const { default: Papa } = await import('papaparse');
  const csv = Papa.unparse([columns.map(({ title }) => title), ...rows], { escapeFormulae: true });
  download(`${id}.csv`, new Blob([csv], { type: 'text/csv' }));
}

export function TableExport({ spec }: { spec: TableSpec }): ReactNode {
  const items = [{ label: 'CSV', onSelect: () => void downloadCsv(spec) }];
  return <Menu label="Export" name={`Export ${spec.caption}`} items={items} />;
}
