import { packError, type Runner } from './protocol.ts';

export type TaskModule = Record<string, (...args: unknown[]) => unknown>;

/** The worker's side of the pool: it keeps shared inputs, and calls tasks by name. */
export function createRunner(load: (module: string) => Promise<TaskModule>): Runner {
  const held = new Map<number, object>();
  return {
    async run({ module, name, args }, notify) {
      try {
        const values = args.map((argument, position) => {
          if (argument.kind === 'value') return argument.value;
          if (argument.kind === 'callback') return (...sent: unknown[]) => void notify?.(position, sent);
          if (argument.value) held.set(argument.id, argument.value);
          return held.get(argument.id);
        });
        return { value: await (await load(module))[name](...values) };
      } catch (error) {
        return { error: packError(error) };
      }
    },
    forget: (id) => void held.delete(id),
  };
}
