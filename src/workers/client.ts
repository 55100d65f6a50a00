import { proxy, wrap } from 'comlink';
import { Pool, type PoolWorker, type RunOptions } from './pool.ts';
import type { Runner } from './protocol.ts';
import { transferable } from './transferable.ts';

/** Each worker holds its own copy of the sample, so more of them cost more memory than they save time. */
const MOST_CORES = 8;

function spawn(onDeath: () => void): PoolWorker {
  const worker = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
  worker.addEventListener('error', onDeath);
  worker.addEventListener('messageerror', onDeath);
  const remote = wrap<Runner>(worker);
  return {
    run: (call, notify) => remote.run(transferable(call), notify && proxy(notify)),
    forget: (id) => void remote.forget(id),
    terminate: () => worker.terminate(),
  };
}

const pool = new Pool(Math.min(globalThis.navigator?.hardwareConcurrency ?? 2, MOST_CORES), spawn);

type Client<Module> = {
  [Name in keyof Module]: Module[Name] extends (...args: infer Args) => infer Value
    ? (options: RunOptions, ...args: Args) => Promise<Awaited<Value>>
    : never;
};

/**
 * The functions of `tasks/MODULE.ts`, run in the pool. Arguments are cloned, but for shared ones (see
 * `share`) and functions, which become callbacks that return nothing.
 *
 *     import type * as ModelTasks from '../../workers/tasks/model.ts';
 *     const fit = await tasks<typeof ModelTasks>('model').fit(job, sample, 'weibull', 'log');
 */
export function tasks<Module>(module: string): Client<Module> {
  return new Proxy({} as Client<Module>, {
    get:
      (_, name: string) =>
      (options: RunOptions, ...args: unknown[]) =>
        pool.run(module, name, args, options),
  });
}
