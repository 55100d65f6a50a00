import type { Sample } from '../data/sample.ts';
import { csvParts, unusedName } from './csv.ts';

/** The names of the columns that describe the lifetimes. Only those that the sample needs are there. */
export type ResponseNames = { entry?: string; count?: string } & (
  { time: string; status: string } | { lower: string; upper: string }
);

export function responseNames({ lower, upper, entry, count, design }: Sample): ResponseNames {
  const taken = design.covariates.map(({ name }) => name);
  const name = (wanted: string): string => unusedName(wanted, taken);
  const hasIntervals = upper.some((end, i) => end < Infinity && end > lower[i]);
  return {
    ...(entry.some((age) => age > 0) && { entry: name('entry') }),
    ...(hasIntervals
      ? { lower: name('lower'), upper: name('upper') }
      : { time: name('time'), status: name('status') }),
    ...(count.some((units) => units !== 1) && { count: name('count') }),
  };
}

/**
 * The cases as they were fitted, after every correction, filter and exclusion. All cells are numbers, with a factor
 * as its level's number from 1, so that no program can misread them. An open end is empty.
 */
export function cleanedData(sample: Sample): string[] {
  const { lower, upper, entry, count, design } = sample;
  const cells: Record<string, (i: number) => number | null> = {
    entry: (i) => entry[i],
    time: (i) => lower[i],
    status: (i) => Number(upper[i] < Infinity),
    lower: (i) => lower[i] || null,
    upper: (i) => (upper[i] < Infinity ? upper[i] : null),
    count: (i) => count[i],
  };
  const response = Object.entries(responseNames(sample));
  return csvParts(
    [...response.map(([, name]) => name), ...design.covariates.map(({ name }) => name)],
    sample.size,
    (i) => [
      ...response.map(([role]) => cells[role](i)),
      ...design.covariates.map(({ values, levels }) => values[i] + (levels ? 1 : 0)),
    ],
  );
}

/** The right-hand side of the sample's formula, in R's notation. */
export function termsText({ design }: Sample): string {
  return [...new Set(design.columns.slice(1).map(({ term }) => term))].join(' + ') || '1';
}
