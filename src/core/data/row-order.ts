import { sortLevels } from './levels.ts';
import type { Column } from './table.ts';

function sortKeys(column: Column): Float64Array {
  if (column.kind !== 'text') return column.values;
  const places = levelPlaces(column.levels, column.kind);
  return Float64Array.from(column.codes, (code) => places[code]);
}

/** Each level's place in sorted order. */
export function levelPlaces(levels: string[], kind: Column['kind']): number[] {
  const places = new Map(sortLevels(levels, kind).map((level, place) => [level, place]));
  return levels.map((level) => places.get(level)!);
}

/** The table's rows, from 1, by one column. Ties keep the file's order, and missing values come last. */
export function rowsInOrder(column: Column, descending: boolean): Int32Array {
  const keys = sortKeys(column);
  const sign = descending ? -1 : 1;
  const isMissing = (row: number): number => +Number.isNaN(keys[row - 1]);
  return Int32Array.from(keys, (_, i) => i + 1).sort(
    (a, b) => sign * (keys[a - 1] - keys[b - 1]) || isMissing(a) - isMissing(b) || a - b,
  );
}
