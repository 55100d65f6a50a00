const ids = new WeakMap<object, number>();
let count = 0;

/**
 * Marks a large value that will never change. As a task's argument it is then sent to each worker once,
 * and as a derivation's input it is known by identity. Tables, samples and fits come marked.
 */
export function share<Value extends object>(value: Value): Value {
  if (!ids.has(value)) ids.set(value, ++count);
  return value;
}

export function sharedId(value: unknown): number | undefined {
  return ids.get(value as object);
}
