import { readFileSync, statSync } from 'node:fs';
import { buildSample } from '../core/data/build-sample.ts';
import { checkFileSize } from '../core/data/limits.ts';
import { readTable } from '../core/data/read-table.ts';
import { familyById } from '../core/families/index.ts';
import { fitModel } from '../core/fit/fit-model.ts';
import { InputError, type Notice } from '../core/messages.ts';
import { estimateRemoval } from '../core/sampling/removal.ts';
import type { FitRequest } from './arguments.ts';
import { SECTIONS } from './section-list.ts';
import { fitSummary, lifeTestSummary } from './summary.ts';
import { printable } from './text.ts';

const READ_FAULTS: Record<string, string> = {
  ENOENT: 'there is no such file. Check the path',
  EISDIR: 'it is a folder. Name a file inside it',
  EACCES: 'you may not read it. Check its permissions',
};

function readBytes(file: string): Uint8Array {
  try {
    checkFileSize(statSync(file).size);
    return readFileSync(file);
  } catch (error) {
    if (error instanceof InputError) throw error;
    const { code = '', message } = error as NodeJS.ErrnoException;
    throw new InputError(`Cannot open ${file}: ${READ_FAULTS[code] ?? message}.`);
  }
}

function toJson(value: unknown): string {
  return JSON.stringify(value, (_, item) =>
    item instanceof Float64Array || item instanceof Int32Array ? Array.from(item) : item,
  );
}

/** Runs `bathtub fit`, and returns what to print. */
export async function fitCommand({
  file,
  reading,
  model,
  sections,
  seed,
  priorVariance,
  json,
}: FitRequest): Promise<string> {
  const read = await readTable(readBytes(file), reading);
  const { sample, lifeTest, notices: sampleNotices } = buildSample(read.table, model);
  const fit = fitModel(sample, familyById(model.family), model.link);
  const notices: Notice[] = [...read.notices, ...sampleNotices, ...fit.notices];
  const paragraphs = [...fitSummary(fit, model.formula), ...(lifeTest ? [lifeTestSummary(lifeTest)] : [])];
  const extras: Record<string, unknown> = {};
  for (const name of sections) {
    const section = await SECTIONS.get(name)!();
    const output = section({ sample, fit, lifeTest, seed, priorVariance });
    const unavailable = {
      code: 'unavailable',
      message: `"${name}" is unavailable: it describes a maximum, and this fit has none.`,
    };
    extras[name] = output?.json ?? null;
    paragraphs.push(output?.lines ?? []);
    notices.push(...(output ? (output.notices ?? []) : [unavailable]));
  }

  if (!json) {
    paragraphs.push(notices.map(({ message }) => `Note: ${message}`));
    return printable(
      paragraphs
        .filter((lines) => lines.length > 0)
        .map((lines) => lines.join('\n'))
        .join('\n\n'),
    );
  }
  const { status, family, link, units, events, logLik, logTimeLogLik, aic, aicc, bic, parameters } = fit;
  const removal = lifeTest && estimateRemoval(lifeTest);
  return toJson({
    status,
    notices: notices.map(({ code, message }) => ({ code, message })),
    family,
    link,
    n: units,
    events,
    rows: Array.from(sample.rows, (row) => row || null),
    logLik,
    logTimeLogLik,
    aic,
    aicc,
    bic,
    parameters,
    ...extras,
    lifeTest: lifeTest && {
      case: lifeTest.case,
      removal: { estimate: removal?.estimate ?? null, se: removal?.se ?? null },
    },
  });
}
