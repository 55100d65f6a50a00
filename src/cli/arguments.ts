import { parseArgs } from 'node:util';
import { type LifeTestPlan, LINKS, type Model } from '../core/data/model.ts';
import { Question } from '../core/data/question.ts';
import type { ReadOptions } from '../core/data/read-options.ts';
import { listed, quoted } from '../core/data/wording.ts';
import { FAMILIES, familyById } from '../core/families/index.ts';
import { DEFAULT_SEED } from '../core/math/random.ts';
import { InputError } from '../core/messages.ts';
import { SECTIONS } from './section-list.ts';

export const USAGE = `Usage:
  bathtub [--port N]          serve the page on 127.0.0.1 and print its address
  bathtub fit FILE --formula F [options]

Options of fit:
  --formula F                 such as "Surv(time, status) ~ age + factor(group)"
  --family ID                 weibull unless given
  --link ${LINKS.join('|')}
  --count COLUMN              each row stands for that many units
  --with LIST                 any of ${[...SECTIONS.keys()].join(',')}
  --seed N                    for everything random; ${DEFAULT_SEED} unless given
  --prior-variance V          N(0, V) on coefficients and on the logs of positive shapes
  --removals COLUMN --units N --planned-failures M [--stop-time T]
                              a life test with removals
  --sheet NAME                which sheet of a workbook
  --decimal point|comma       the decimal mark, where the file leaves it in doubt
  --date-order day-first|month-first
  --json                      JSON in place of the summary

Families:
${FAMILIES.map(({ id }) => `  ${id}`).join('\n')}`;

export interface FitRequest {
  file: string;
  reading: ReadOptions;
  model: Model;
  sections: string[];
  seed: number;
  priorVariance?: number;
  json: boolean;
}

export type Request =
  { command: 'help' | 'version' } | { command: 'serve'; port?: number } | ({ command: 'fit' } & FitRequest);

const TEXT = { type: 'string' } as const;
const OPTIONS = {
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean' },
  json: { type: 'boolean' },
  with: { type: 'string', multiple: true },
  port: TEXT,
  formula: TEXT,
  family: TEXT,
  link: TEXT,
  count: TEXT,
  seed: TEXT,
  'prior-variance': TEXT,
  removals: TEXT,
  units: TEXT,
  'planned-failures': TEXT,
  'stop-time': TEXT,
  sheet: TEXT,
  decimal: TEXT,
  'date-order': TEXT,
} as const;

type Parsed = ReturnType<typeof parseArgs<{ options: typeof OPTIONS; allowPositionals: true }>>;
type Values = Parsed['values'];

function misuse(problem: string): InputError {
  return new InputError(`${problem} Run "bathtub --help" for the usage.`);
}

const KINDS = {
  'a whole number': Number.isSafeInteger,
  'a number above 0': (value: number) => value > 0 && value < Infinity,
  'a port from 0 to 65535': (value: number) => Number.isInteger(value) && value >= 0 && value < 65536,
};

function numberOption(values: Values, name: keyof Values, kind: keyof typeof KINDS): number | undefined {
  const text = values[name];
  if (typeof text !== 'string') return undefined;
  if (text.trim() !== '' && KINDS[kind](Number(text))) return Number(text);
  throw new InputError(`--${name} is ${quoted(text)}. Give ${kind}.`);
}

function choiceOption<Choice extends string>(
  values: Values,
  name: keyof Values,
  choices: readonly Choice[],
): Choice | undefined {
  const text = values[name];
  if (typeof text !== 'string') return undefined;
  if (choices.includes(text as Choice)) return text as Choice;
  throw new InputError(`--${name} is ${quoted(text)}. Choose one of: ${choices.join(', ')}.`);
}

function readOptions(values: Values): ReadOptions {
  const decimal = choiceOption(values, 'decimal', ['point', 'comma']);
  return {
    sheet: values.sheet,
    decimalMark: decimal && (decimal === 'point' ? '.' : ','),
    dateOrder: choiceOption(values, 'date-order', ['day-first', 'month-first']),
  };
}

function lifeTestPlan(values: Values): LifeTestPlan | undefined {
  const { removals } = values;
  const units = numberOption(values, 'units', 'a whole number');
  const plannedFailures = numberOption(values, 'planned-failures', 'a whole number');
  const stopTime = numberOption(values, 'stop-time', 'a number above 0');
  if (removals !== undefined && units !== undefined && plannedFailures !== undefined)
    return { removals, units, plannedFailures, stopTime };
  if ([removals, units, plannedFailures, stopTime].every((value) => value === undefined)) return undefined;
  const missing = (['removals', 'units', 'planned-failures'] as const).filter(
    (name) => values[name] === undefined,
  );
  throw misuse(`A life test also needs ${listed(missing.map((name) => `--${name}`))}.`);
}

function fitRequest(values: Values, files: string[]): FitRequest {
  if (files.length !== 1)
    throw misuse(
      files.length === 0
        ? 'Name the data file after "fit".'
        : `"fit" takes one file, not ${listed(files.map(quoted))}. Put the formula in quotes.`,
    );
  if (values.port !== undefined) throw misuse('--port is for serving the page, not for "fit".');
  if (values.formula === undefined) throw misuse('Give the model, as in --formula "Surv(time, status) ~ 1".');
  const link = choiceOption(values, 'link', LINKS) ?? 'log';
  const sections = [
    ...new Set(values.with?.flatMap((list) => list.split(',').map((name) => name.trim()))),
  ].filter(Boolean);
  const unknown = sections.find((name) => !SECTIONS.has(name));
  if (unknown)
    throw new InputError(
      `--with does not know ${quoted(unknown)}. Choose among: ${[...SECTIONS.keys()].join(', ')}.`,
    );
  const { formula, count } = values;
  return {
    file: files[0],
    reading: readOptions(values),
    model: {
      formula,
      count,
      link,
      family: familyById(values.family ?? 'weibull').id,
      lifeTest: lifeTestPlan(values),
    },
    sections,
    seed: numberOption(values, 'seed', 'a whole number') ?? DEFAULT_SEED,
    priorVariance: numberOption(values, 'prior-variance', 'a number above 0'),
    json: values.json ?? false,
  };
}

export function parseRequest(args: string[]): Request {
  let parsed: Parsed;
  try {
    parsed = parseArgs({ args, options: OPTIONS, allowPositionals: true });
  } catch (error) {
    throw misuse(`${(error as Error).message.split(/\.(?:\s|$)/)[0]}.`);
  }
  const { values, positionals } = parsed;
  const [command, ...files] = positionals;
  if (values.help) return { command: 'help' };
  if (values.version) return { command: 'version' };
  if (command === 'fit') return { command, ...fitRequest(values, files) };
  if (command !== undefined)
    throw misuse(`There is no command ${quoted(command)}; to fit a file, write "bathtub fit FILE".`);
  const stray = Object.keys(values).find((name) => name !== 'port');
  if (stray) throw misuse(`--${stray} belongs to "bathtub fit FILE".`);
  return { command: 'serve', port: numberOption(values, 'port', 'a port from 0 to 65535') };
}

const READING_FLAGS: Partial<Record<keyof ReadOptions, string>> = {
  sheet: '--sheet NAME',
  decimalMark: '--decimal point|comma',
  dateOrder: '--date-order day-first|month-first',
};

/** The flag that answers a question which the page would have asked. */
export function flagHint(error: InputError): string {
  const [setting] = Object.keys((error instanceof Question && error.query.choices[0]?.read) || {});
  const flag = READING_FLAGS[setting as keyof ReadOptions];
  return flag ? ` Or give ${flag}.` : '';
}
