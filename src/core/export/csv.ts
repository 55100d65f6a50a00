import Papa from 'papaparse';

export type CsvCell = string | number | null;

const FORMULA = /^(?:\s*[=+\-@]|[\t\r])/;

/** Whether a spreadsheet would run this text. */
export function looksLikeFormula(text: string): boolean {
  return FORMULA.test(text);
}

/** Text that a spreadsheet leaves alone. */
export function inert(text: string): string {
  return looksLikeFormula(text) ? `'${text}` : text;
}

/** Whole lines, with numbers at full precision and missing values empty. */
export function csvLines(rows: CsvCell[][], delimiter = ','): string {
  const cells = rows.map((row) =>
    row.map((cell) => (typeof cell === 'string' ? inert(cell) : Number.isNaN(cell) ? null : cell)),
  );
  // Spreadsheets in some countries split at semicolons, which would start a new cell inside unquoted text.
  return `${Papa.unparse(cells, { delimiter, newline: '\r\n', quotes: (cell) => /[;\t]/.test(String(cell)) })}\r\n`;
}

/** A file's text in pieces, so that no single string need hold a million rows. The mark at its start tells Excel that it is UTF-8. */
export function csvParts(header: string[], size: number, rowAt: (i: number) => CsvCell[]): string[] {
  const parts = [`\uFEFF${csvLines([header])}`];
  for (let first = 0; first < size; first += 5000) {
    parts.push(csvLines(Array.from({ length: Math.min(5000, size - first) }, (_, i) => rowAt(first + i))));
  }
  return parts;
}

/** `name`, lengthened until no taken name equals it in any letter case. */
export function unusedName(name: string, taken: readonly string[]): string {
  return taken.some((other) => other.toLowerCase() === name.toLowerCase())
    ? unusedName(`${name}_`, taken)
    : name;
}
