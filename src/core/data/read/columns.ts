import type { Query } from '../question.ts';
import type { ReadOptions } from '../read-options.ts';
import type { NumberColumn, TextColumn } from '../table.ts';
import type { Collector } from './collector.ts';
import { compactDate } from './dates.ts';
import { meansMissing } from './missing.ts';

/** The cells that are neither missing nor, by `values`, readable. */
export function slipsOf({ codes, texts }: Collector, values: Float64Array): Map<number, string> {
  const slips = new Map<number, string>();
  if (!codes) return slips;
  const slipTexts = texts.map((text) => (meansMissing(text.trim(), true) ? undefined : text.trim()));
  for (let i = 0; i < values.length; i++) {
    const text = codes[i] > 0 && Number.isNaN(values[i]) ? slipTexts[codes[i] - 1] : undefined;
    if (text !== undefined) slips.set(i, text);
  }
  return slips;
}

export function numberColumn(
  name: string,
  collector: Collector,
  rowCount: number,
  chosen: boolean,
  query?: Query,
): NumberColumn {
  const values = collector.values.subarray(0, rowCount);
  const slips = slipsOf(collector, values);
  // Subtracting dates like 20190114 as numbers would give durations that look right and are not.
  const compact =
    !chosen &&
    values.every((value) => Number.isNaN(value) || compactDate(value) > -Infinity) &&
    values.some(Number.isFinite);
  if (compact) return { kind: 'date', name, values: values.map(compactDate), slips };
  const censorMarks = collector.censorMarks?.subarray(0, rowCount);
  return {
    kind: 'number',
    name,
    values,
    slips,
    ...(censorMarks && { censorMarks }),
    ...(query && { query }),
  };
}

export function textColumn(
  name: string,
  collector: Collector,
  rowCount: number,
  options: ReadOptions,
): TextColumn {
  const merges = options.merges?.filter(({ column }) => column === name) ?? [];
  const levels: string[] = [];
  const codeOf = new Map<string, number>();
  const firstSpellings: string[] = [];
  let padded: string | undefined;
  const recoded = collector.texts.map((cell) => {
    const spelling = cell.replace(/\r(?=\n|$)/g, '').normalize();
    const text = spelling.trim();
    if (meansMissing(text, false)) return -1;
    const level = merges.reduce((current, { from, to }) => (current === from ? to : current), text);
    let code = codeOf.get(level);
    if (code === undefined) codeOf.set(level, (code = levels.push(level) - 1));
    const first = (firstSpellings[code] ??= spelling);
    if (first !== spelling && first.trim() === text) padded ??= spelling === text ? first : spelling;
    return code;
  });
  const codes = collector.codes?.subarray(0, rowCount) ?? new Int32Array(rowCount);
  for (let i = 0; i < rowCount; i++) codes[i] = codes[i] === 0 ? -1 : recoded[codes[i] - 1];
  return { kind: 'text', name, codes, levels, ...(padded !== undefined && { padded }) };
}
