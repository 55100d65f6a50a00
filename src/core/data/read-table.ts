import Papa from 'papaparse';
import { InputError } from '../messages.ts';
import type { DataNotice } from './question.ts';
import type { DateOrder, DecimalMark, Encoding, ReadOptions, Separator } from './read-options.ts';
import type { Column, Table } from './table.ts';

/** How a file was read, whether detected or overridden. */
export interface Detected {
  format: 'text' | 'xlsx';
  encoding?: Encoding;
  separator?: Separator;
  sheet?: string;
  sheets?: string[];
  decimalMark: DecimalMark;
  dateOrder?: DateOrder;
  /** The line that holds the names, from 1; 0 if there is none. */
  headerRow: number;
}

export interface ReadResult {
  table: Table;
  detected: Detected;
  notices: DataNotice[];
}

/** Reads a file's bytes. `onProgress` gets the share done, from 0 to 1. */
export async function readTable(
  bytes: Uint8Array,
  options: ReadOptions = {},
  onProgress?: (share: number) => void,
): Promise<ReadResult> {
  const text = new TextDecoder(options.encoding).decode(bytes);
  const [names, ...rows] = Papa.parse<string[]>(text, { delimiter: ',', skipEmptyLines: true }).data;
  if (rows.length === 0) throw new InputError('The file is empty. Choose a file with a row for each case.');
  const columns = names.map((name, j): Column => {
    const cells = rows.map((row) => (row[j] === 'NA' ? '' : (row[j] ?? '')));
    if (cells.every((cell) => !Number.isNaN(Number(cell)))) {
      return { kind: 'number', name, values: Float64Array.from(cells, parseFloat), slips: new Map() };
    }
    const levels = [...new Set(cells)].filter(Boolean);
    return { kind: 'text', name, levels, codes: Int32Array.from(cells, (cell) => levels.indexOf(cell)) };
  });
  onProgress?.(1);
  return {
    table: { rowCount: rows.length, columns },
    detected: { format: 'text', encoding: 'utf-8', separator: ',', decimalMark: '.', headerRow: 1 },
    notices: [],
  };
}
