import { caseKind, type Sample } from '../data/sample.ts';
import { cellText, type Column, type Table } from '../data/table.ts';
import { type CsvCell, csvParts, unusedName } from './csv.ts';

/** One value for each case of a sample. */
export interface CaseColumn {
  name: string;
  values: ArrayLike<number>;
}

const KINDS = {
  exact: 'failed',
  right: 'right-censored',
  left: 'left-censored',
  interval: 'interval-censored',
};

function cellOf(column: Column, i: number): CsvCell {
  const isPlain = column.kind === 'number' && Number.isFinite(column.values[i]) && !column.censorMarks?.[i];
  return isPlain ? column.values[i] : cellText(column, i);
}

/** Every row of the file with its diagnostics, which are empty for a row that is not in the fit. A life test adds a line for withdrawn units. */
export function annotatedData(table: Table, sample: Sample, diagnostics: CaseColumn[]): string[] {
  const used = new Set(sample.rows);
  const lines = [
    ...Array.from(sample.rows, (row, index) => ({ row, index })),
    ...Array.from({ length: table.rowCount }, (_, i) => ({ row: i + 1, index: -1 })).filter(
      ({ row }) => !used.has(row),
    ),
  ].toSorted((a, b) => (a.row || table.rowCount + 1) - (b.row || table.rowCount + 1));
  const names = table.columns.map(({ name }) => name);
  const [rowName, ...added] = ['row', 'fitted_as', 'units', ...diagnostics.map(({ name }) => name)].map(
    (name) => unusedName(name, names),
  );
  return csvParts([rowName, ...names, ...added], lines.length, (at) => {
    const { row, index } = lines[at];
    const own = [row || null, ...table.columns.map((column) => (row ? cellOf(column, row - 1) : null))];
    if (index < 0) return [...own, 'left out', null, ...diagnostics.map(() => null)];
    return [
      ...own,
      KINDS[caseKind(sample, index)],
      sample.count[index],
      ...diagnostics.map(({ values }) => values[index]),
    ];
  });
}
