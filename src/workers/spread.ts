import type { RunOptions } from './pool.ts';

interface Spread<Chunk> {
  /** The indices run from 0 up to this. */
  total: number;
  /** Indices in each chunk. Aim at 50 to 300 ms of work. */
  chunkSize: number;
  run(options: RunOptions, start: number, end: number): Promise<Chunk>;
  /** Gets the chunks finished so far without a gap, so that partial results do not depend on timing. */
  onProgress?(fraction: number, chunks: Chunk[]): void;
}

/** Runs a range of indices over the pool as bulk work, and returns the chunks in order. */
export async function spread<Chunk>(
  { signal }: RunOptions,
  { total, chunkSize, run, onProgress }: Spread<Chunk>,
): Promise<Chunk[]> {
  const failure = new AbortController();
  const options = {
    bulk: true,
    signal: AbortSignal.any(signal ? [signal, failure.signal] : [failure.signal]),
  };
  const running: Promise<Chunk>[] = [];
  for (let start = 0; start < total; start += chunkSize) {
    const chunk = run(options, start, Math.min(start + chunkSize, total));
    // One failure cancels the rest, which then reject with the same error.
    chunk.catch((error) => failure.abort(error));
    running.push(chunk);
  }
  const chunks: Chunk[] = [];
  for (const chunk of running) {
    chunks.push(await chunk);
    onProgress?.(Math.min(1, (chunks.length * chunkSize) / total), [...chunks]);
  }
  return chunks;
}
