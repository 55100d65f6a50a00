import { closest } from 'fastest-levenshtein';
import { InputError } from '../messages.ts';
import { nameText } from './formula/print.ts';
import type { Column, Table } from './table.ts';
import { listed, quoted } from './wording.ts';

/** Text without the differences that people do not see or mean: case, spacing and composed accents. */
export function folded(text: string): string {
  return text.trim().replace(/\s+/g, ' ').normalize().toLowerCase();
}

/** The column with exactly this name, or else the only one that has it but for case and spacing. */
export function findColumn({ columns }: Table, name: string): Column {
  const exact = columns.find((column) => column.name === name);
  if (exact) return exact;
  const wanted = folded(name);
  const keys = columns.map((column) => folded(column.name));
  const matches = columns.filter((_, j) => keys[j] === wanted);
  if (matches.length === 1) return matches[0];
  const shown = (some: Column[]): string =>
    listed(
      some.map((column) => nameText(column.name.slice(0, 60))),
      12,
    );
  if (matches.length > 1) {
    throw new InputError(
      `The name ${quoted(name)} fits the columns ${shown(matches)}. Write one of them exactly.`,
    );
  }
  const nearest = keys.find((key) => wanted.length > 2 && key.startsWith(wanted)) ?? closest(wanted, keys);
  throw new InputError(
    `There is no column called ${quoted(name)}. Did you mean ${shown([columns[keys.indexOf(nearest)]])}? The file has ${shown(columns)}.`,
  );
}
