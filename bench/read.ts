// Time and peak memory from a file's bytes to a sample: npx tsx bench/read.ts [ROWS...]
import { execFileSync } from 'node:child_process';
import { appendFileSync, mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buildSample } from '../src/core/data/build-sample.ts';
import { readTable } from '../src/core/data/read-table.ts';

const COVARIATES = Array.from({ length: 9 }, (_, j) => `x${j + 1}`);
const FORMULA = `Surv(time, status) ~ group + ${COVARIATES.join(' + ')}`;

/** Twelve columns: a time, a status, a quoted factor, and nine numbers of six decimals. */
function writeTable(path: string, rows: number): void {
  const wave = (i: number, j: number): number => Math.sin(i * (j + 1.37));
  writeFileSync(path, `time,status,group,${COVARIATES.join(',')}\n`);
  for (let first = 0; first < rows; first += 10_000) {
    const lines = Array.from({ length: Math.min(10_000, rows - first) }, (_, offset) => {
      const i = first + offset;
      const numbers = COVARIATES.map((_name, j) => wave(i, j).toFixed(6));
      return `${(500 + 499 * wave(i, 20)).toFixed(3)},${+(i % 3 > 0)},"lot ${'ab'[i % 2]}",${numbers.join(',')}\n`;
    });
    appendFileSync(path, lines.join(''));
  }
}

async function timed<Value>(work: () => Value | Promise<Value>): Promise<[Value, string]> {
  const [start, cpuStart] = [performance.now(), process.cpuUsage()];
  const value = await work();
  const { user, system } = process.cpuUsage(cpuStart);
  return [value, `${Math.round(performance.now() - start)} ms (CPU ${Math.round((user + system) / 1000)})`];
}

async function measure(path: string): Promise<void> {
  const [{ table }, reading] = await timed(() => readTable(readFileSync(path)));
  const [, building] = await timed(() => buildSample(table, { formula: FORMULA }));
  const [size, peak] = [statSync(path).size, process.resourceUsage().maxRSS * 1024].map((bytes) =>
    Math.round(bytes / 1e6),
  );
  console.log(
    `${table.rowCount} rows, ${size} MB: read ${reading}, sample ${building}, peak memory ${peak} MB`,
  );
}

const given = process.argv.slice(2);
if (given[0] === '--file') await measure(given[1]);
else {
  const folder = mkdtempSync(join(tmpdir(), 'bathtub-'));
  const path = join(folder, 'table.csv');
  try {
    for (const rows of given.length > 0 ? given.map(Number) : [100_000, 1_000_000]) {
      writeTable(path, rows);
      // A process for each size, so that its peak memory is its own.
      execFileSync(process.execPath, [...process.execArgv, process.argv[1], '--file', path], {
        stdio: 'inherit',
      });
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
}
