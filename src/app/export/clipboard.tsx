import { renderToStaticMarkup } from 'react-dom/server';
import { csvLines, looksLikeFormula } from '../../core/export/csv.ts';
import { cellWriters, type TableSpec } from '../table/table-spec.ts';
import { StaticTable } from './StaticTable.tsx';

/** A word joiner is unseen in a document, and stops a spreadsheet from running what follows it. */
function guard(text: string): string {
  return looksLikeFormula(text) ? `\u2060${text}` : text;
}

export function clipboardTable(spec: TableSpec): Record<'text/html' | 'text/plain', string> {
  const writers = cellWriters(spec);
  const lines = [
    spec.columns.map(({ title }) => title),
    ...spec.rows.map((row) => row.map((cell, j) => writers[j](cell))),
  ];
  return {
    'text/html': renderToStaticMarkup(
      <>
        <StaticTable spec={spec} guard={guard} />
        {spec.note && <p>{guard(spec.note)}</p>}
      </>,
    ),
    'text/plain': csvLines(lines, '\t'),
  };
}
