import { expose, releaseProxy, type Remote } from 'comlink';
import type { Notify, Runner } from './protocol.ts';
import { createRunner, type TaskModule } from './runner.ts';
import { transferable } from './transferable.ts';

const modules = import.meta.glob<TaskModule>(['./tasks/*.ts', '!./tasks/*.test.ts']);
const runner = createRunner((module) => modules[`./tasks/${module}.ts`]());

expose({
  // Comlink opens a channel for each callback, which stays open until it is released.
  run: (call, notify) =>
    runner
      .run(call, notify)
      .then(transferable)
      .finally(() => (notify as Remote<Notify> | undefined)?.[releaseProxy]()),
  forget: runner.forget,
} satisfies Runner);
