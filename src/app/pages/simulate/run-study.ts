import type { Sample } from '../../../core/data/sample.ts';
import { fittedModel } from '../../../core/studies/model.ts';
import type { Cell } from '../../../core/studies/prepare.ts';
import type { Replicate } from '../../../core/studies/replicate.ts';
import type { Study } from '../../../core/studies/study.ts';
import type { Summary } from '../../../core/studies/summary.ts';
import { tasks } from '../../../workers/client.ts';
import { spread } from '../../../workers/spread.ts';
import type * as StudyTasks from '../../../workers/tasks/study.ts';
import { derive, type Job } from '../../state/derive.ts';

export const studyTasks = tasks<typeof StudyTasks>('study');

export const preparing = derive((job: Job, study: Study, loaded: Sample | null) =>
  studyTasks.prepare(job, study, loaded),
);

/** A cell with its first so many replicates. */
export interface CellResult extends Cell {
  replicates: Replicate[];
  summary: Summary;
}

interface Chunk {
  cell: number;
  start: number;
  end: number;
}

/** Units fitted in one chunk, by the number of shapes: about a tenth of a second's work. */
const UNITS_PER_CHUNK = [20_000, 15_000, 1500, 400];
/** Between drawings of partial results. A quick study ends before the first, and so loses no time to them. */
const LEAST_PAUSE_MS = 800;

/** The cells advance together, so that a run cut short still covers its grid. */
function chunksOf(study: Study, cells: readonly Cell[]): Chunk[] {
  const budget = study.fit.priors ? 0 : (UNITS_PER_CHUNK[fittedModel(study).family.shapes.length] ?? 0);
  const chunks = cells.flatMap(({ units }, cell) => {
    const size = Math.max(1, Math.floor(budget / (units + 50)));
    return Array.from({ length: Math.ceil(study.replicates / size) }, (_, i) => ({
      cell,
      start: i * size,
      end: Math.min((i + 1) * size, study.replicates),
    }));
  });
  return chunks.toSorted((a, b) => a.start - b.start);
}

interface Watcher {
  signal: AbortSignal;
  /** Gets the cells that have begun, now and then, and a last time however the run ends. */
  onResults(results: CellResult[]): void;
}

export async function runStudy(
  study: Study,
  loaded: Sample | null,
  cells: Cell[],
  { signal, onResults }: Watcher,
): Promise<void> {
  const chunks = chunksOf(study, cells);
  const gathered = cells.map((): Replicate[] => []);
  let results: (CellResult | undefined)[] = [];

  async function publish(): Promise<void> {
    results = await Promise.all(
      cells.map(async (cell, i) => {
        if (gathered[i].length === (results[i]?.replicates.length ?? 0)) return results[i];
        const replicates = [...gathered[i]];
        return { ...cell, replicates, summary: await studyTasks.summarise({}, cell, replicates) };
      }),
    );
    onResults(results.filter((result) => result !== undefined));
  }

  let publishing = Promise.resolve();
  let nextPublishing = performance.now() + LEAST_PAUSE_MS;
  let taken = 0;
  function gather(done: Replicate[][]): void {
    for (; taken < done.length; taken++) gathered[chunks[taken].cell].push(...done[taken]);
    const now = performance.now();
    if (now < nextPublishing || taken === chunks.length) return;
    nextPublishing = Infinity;
    // Summaries of a large grid are slow, and must leave most of the time to the fits.
    publishing = publish().then(
      () => void (nextPublishing = now + LEAST_PAUSE_MS + 6 * (performance.now() - now)),
    );
    // Its failure is reported at the end.
    publishing.catch(() => {});
  }

  try {
    await spread(
      { signal },
      {
        total: chunks.length,
        chunkSize: 1,
        run: (options, i) =>
          studyTasks.replicates(
            options,
            study,
            loaded,
            cells[chunks[i].cell],
            chunks[i].start,
            chunks[i].end,
          ),
        onProgress: (_, done) => gather(done),
      },
    );
  } finally {
    await publishing;
    await publish();
  }
}
