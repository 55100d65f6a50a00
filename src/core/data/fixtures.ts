// For tests and benchmarks only: nothing in the product imports this file.
// oxlint-disable no-restricted-imports
import { existsSync, readFileSync } from 'node:fs';
import { buildSample } from './build-sample.ts';
import type { SampleChoices } from './model.ts';
import type { ReadOptions } from './read-options.ts';
import { readTable } from './read-table.ts';
import type { Sample } from './sample.ts';
import type { Table } from './table.ts';

type Extras = Omit<SampleChoices, 'formula'>;

const ROOT = new URL('../../../', import.meta.url);
const SHARED = new URL('../shared/data/', ROOT);

/** Whether the reference data that may not be copied into the project lies beside it. */
export const hasShared = existsSync(SHARED);

export async function textTable(text: string, options?: ReadOptions): Promise<Table> {
  return (await readTable(new TextEncoder().encode(text), options)).table;
}

export async function exampleTable(name: string): Promise<Table> {
  return (await readTable(readFileSync(new URL(`public/examples/${name}.csv`, ROOT)))).table;
}

export async function exampleSample(name: string, formula: string, extras?: Extras): Promise<Sample> {
  return buildSample(await exampleTable(name), { formula, ...extras }).sample;
}

export async function sharedSample(name: string, formula: string, extras?: Extras): Promise<Sample> {
  const { table } = await readTable(readFileSync(new URL(`${name}.csv`, SHARED)));
  return buildSample(table, { formula, ...extras }).sample;
}
