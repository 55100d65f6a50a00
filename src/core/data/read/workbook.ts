import { unzipSync, zipSync, type Unzipped } from 'fflate';
import readXlsxFile from 'read-excel-file/universal';
import { InputError } from '../../messages.ts';
import { LIMITS } from '../limits.ts';
import { DAY_IN_MS, dateText } from '../table.ts';
import { grouped, listed, quoted } from '../wording.ts';
import { isValue } from './cells.ts';
import { foreignFormat } from './format.ts';
import { HEAD_LINES, type Cell, type Source } from './source.ts';

export interface Workbook {
  source: Source;
  sheet: string;
  /** The sheets that are not empty. */
  sheets: string[];
}

/** The workbook's XML parts. Their sizes are checked first, and none is inflated past the size it declares. */
function unpack(bytes: Uint8Array): Unzipped {
  const names: string[] = [];
  let unpacked = 0;
  const isXml = (name: string): boolean => /\.(xml|rels)$/.test(name);
  unzipSync(bytes, {
    filter({ name, originalSize }) {
      names.push(name);
      if (isXml(name)) unpacked += originalSize;
      return false;
    },
  });
  if (names.includes('xl/workbook.bin')) throw foreignFormat('a binary Excel workbook (.xlsb)');
  if (names.includes('content.xml')) throw foreignFormat('an OpenDocument file (.ods)');
  if (!names.some((name) => /^xl\/.*workbook.*\.xml$/.test(name))) {
    throw foreignFormat(
      'a zip archive or a document other than an Excel workbook',
      'Unpack it, or save its table as CSV or .xlsx.',
    );
  }
  if (unpacked > LIMITS.unpackedBytes) {
    throw new InputError(
      `The workbook unpacks to ${grouped(Math.ceil(unpacked / 1e6))} MB, and the limit is ${LIMITS.unpackedBytes / 1e6} MB. Save the sheet as CSV, which is far smaller.`,
    );
  }
  return unzipSync(bytes, { filter: ({ name }) => isXml(name) });
}

/** A sheet is read as a full rectangle, so one stray cell in a far corner could fill the memory. */
function checkExtent(xml: Uint8Array): void {
  const decoder = new TextDecoder();
  let [rows, columns] = [0, 0];
  for (let at = 0; at < xml.length; at += 1 << 20) {
    const text = decoder.decode(xml.subarray(at, at + (1 << 20) + 200));
    for (const [, letters, row] of text.matchAll(/ r="([A-Z]+)(\d+)"[^<>/]*>/g)) {
      let column = 0;
      for (const letter of letters) column = column * 26 + letter.charCodeAt(0) - 64;
      [rows, columns] = [Math.max(rows, Number(row)), Math.max(columns, column)];
    }
  }
  if (rows * columns <= LIMITS.cells) return;
  throw new InputError(
    `A sheet reaches to row ${grouped(rows)} and column ${grouped(columns)}, past the limit of ${grouped(LIMITS.cells)} cells. Clear any stray cells, or copy the table to a new workbook.`,
  );
}

async function readSheets(bytes: Uint8Array): Promise<{ sheet: string; data: unknown[][] }[]> {
  try {
    const parts = unpack(bytes);
    for (const [name, xml] of Object.entries(parts)) if (name.includes('worksheets/')) checkExtent(xml);
    // Given compressed parts, the library would inflate them unchecked, in workers of its own.
    return await readXlsxFile(zipSync(parts, { level: 0 }).buffer as ArrayBuffer);
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(
      'The workbook is damaged or incomplete. Open it in a spreadsheet and save it again, as .xlsx or CSV.',
    );
  }
}

function cellOf(value: unknown): Cell {
  if (typeof value === 'number' || typeof value === 'string') return value;
  if (typeof value === 'boolean') return value ? 'TRUE' : 'FALSE';
  if (!(value instanceof Date)) return '';
  const seconds = Math.round(value.getTime() / 1000);
  return Number.isNaN(seconds) ? '#VALUE!' : dateText((seconds * 1000) / DAY_IN_MS);
}

/** The chosen sheet, or else the first that holds rows of numbers or dates. */
export async function readWorkbook(bytes: Uint8Array, chosen?: string): Promise<Workbook> {
  const filled = (await readSheets(bytes)).filter(({ data }) => data.length > 0);
  const sheets = filled.map(({ sheet }) => sheet);
  const isTable = ({ data }: (typeof filled)[number]): boolean =>
    data.slice(0, HEAD_LINES).filter((row) => row.map(cellOf).some(isValue)).length > 2;
  const found =
    chosen === undefined ? (filled.find(isTable) ?? filled[0]) : filled.find(({ sheet }) => sheet === chosen);
  if (!found) {
    throw new InputError(
      filled.length === 0
        ? 'The workbook is empty. Choose a file with a row for each case.'
        : `The workbook has no data in a sheet called ${quoted(chosen ?? '')}. Choose among ${listed(sheets.map(quoted))}.`,
    );
  }
  const { data, sheet } = found;
  const source: Source = {
    lineCount: data.length,
    head: data.slice(0, HEAD_LINES).map((row, i) => ({ cells: row.map(cellOf), number: i + 1 })),
    hidesEmptyCells: false,
    maySplitNumbers: false,
    each(visit, onProgress) {
      data.forEach((row, i) => {
        visit(row.map(cellOf), i + 1);
        if (i % 10_000 === 0) onProgress?.(i / data.length);
      });
    },
  };
  return { source, sheet, sheets };
}
