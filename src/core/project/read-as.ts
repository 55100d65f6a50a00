import { patchReadOptions, type ReadOptions } from '../data/read-options.ts';
import type { ReadResult } from '../data/read-table.ts';

const LAYOUT = ['encoding', 'separator', 'sheet', 'headerRow', 'decimalMark', 'dateOrder'] as const;

type Reading = Pick<ReadResult, 'table' | 'detected'>;

/** The options that would force this reading. */
export function readAs({ table, detected }: Reading): ReadOptions {
  const layout = LAYOUT.filter((key) => detected[key] !== undefined).map((key) => [key, detected[key]]);
  return {
    ...Object.fromEntries(layout),
    types: table.columns.map(({ name, kind }) => ({ column: name, type: kind })),
  };
}

/**
 * The user's options, with whatever must be added for today's reader to give the table that was saved.
 * Only differences are added: forcing the rest would pass off guesses as answers, and silence questions.
 */
export async function holdToReading(
  options: ReadOptions,
  saved: ReadOptions,
  read: (options: ReadOptions) => Promise<Reading>,
): Promise<ReadOptions> {
  const today = await read(options).then(readAs, (): ReadOptions => ({}));
  const changed = LAYOUT.filter((key) => saved[key] !== undefined && saved[key] !== today[key]);
  const laidOut = { ...options, ...Object.fromEntries(changed.map((key) => [key, saved[key]])) };

  const kinds = new Map((await read(laidOut)).table.columns.map(({ name, kind }) => [name, kind]));
  const types = saved.types?.filter(({ column, type }) => (kinds.get(column) ?? type) !== type);
  return types?.length ? patchReadOptions(laidOut, { types }) : laidOut;
}
