import { readDate } from './dates.ts';
import { meansMissing } from './missing.ts';
import { Form, formOf } from './numbers.ts';
import { textOf, type Cell } from './source.ts';

/** Whether a cell is a number or a date. */
export function isValue(cell: Cell | undefined): boolean {
  const text = textOf(cell);
  return typeof cell === 'number' || formOf(text) !== Form.none || readDate(text) !== null;
}

/** Whether a cell could name a column: it has a letter, and is no value, mistyped number or missing mark. */
export function isWord(cell: Cell | undefined): boolean {
  const text = textOf(cell);
  return (
    /\p{L}/u.test(text) &&
    !/^[-+<>~]?\d(?!\d*(st|nd|rd|th)\b)/.test(text) &&
    !meansMissing(text, true) &&
    !isValue(text)
  );
}

export function filledCells(cells: Cell[]): string[] {
  return cells.map(textOf).filter(Boolean);
}

/** Whether a line is empty, or only a rule such as `----+----` under the names. */
export function isBlank(cells: Cell[]): boolean {
  return cells.every((cell) => /^(\+?:?[-=]{3}[-=+:| ]*)?$/.test(textOf(cell)));
}

export function startsLikeComment(cells: Cell[]): boolean {
  const first = textOf(cells[0]);
  return /^(#|\/\/|%)/.test(first) && !meansMissing(first, false);
}

/** The commonest of some counts, the largest on a tie. */
export function commonest(counts: number[]): number {
  const tally = new Map<number, number>();
  for (const count of counts) tally.set(count, (tally.get(count) ?? 0) + 1);
  return [...tally].sort(([a, timesA], [b, timesB]) => timesB - timesA || b - a)[0]?.[0] ?? 0;
}
