import type { CSSProperties, ReactNode } from 'react';
import { cellWriters, isNumeric, type TableSpec } from '../table/table-spec.ts';

interface Props {
  spec: TableSpec;
  /** Applied to every piece of text. */
  guard?(text: string): string;
}

const RULE = '1px solid #1b2730';

/** A table for outside the page. Its rules and alignment are inline, since a word processor takes no style sheet. */
export function StaticTable({ spec, guard = (text) => text }: Props): ReactNode {
  const { caption, columns, rows, highlights = [] } = spec;
  const writers = cellWriters(spec);
  const styles = columns.map((_, j): CSSProperties => ({
    padding: '2px 6px',
    textAlign: j > 0 && isNumeric(spec, j) ? 'right' : 'left',
  }));
  const isMarked = (i: number, j: number): boolean =>
    highlights.some(({ row, column = j }) => row === i && column === j);
  return (
    <table style={{ borderCollapse: 'collapse', borderTop: RULE, borderBottom: RULE }}>
      <caption>{guard(caption)}</caption>
      <thead>
        <tr>
          {columns.map(({ title }, j) => (
            <th key={j} scope="col" style={{ ...styles[j], borderBottom: RULE }}>
              {guard(title)}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map((row, i) => (
          <tr key={i}>
            {row.map((cell, j) => (
              <td
                key={j}
                className={typeof cell === 'number' ? 'number' : undefined}
                style={isMarked(i, j) ? { ...styles[j], fontWeight: 700, background: '#eef2f5' } : styles[j]}
              >
                {guard(writers[j](cell))}
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
