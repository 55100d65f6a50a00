import { transfer } from 'comlink';

const LARGE_BYTES = 1 << 16;
/** Deep enough for a call's sample's covariates' values, and a stop for anything circular. */
const MOST_DEPTH = 8;

/**
 * A message whose large typed arrays are copies, handed over rather than cloned. One plain copy is several
 * times faster than cloning, and costs the receiver nothing; the sender keeps its own arrays.
 */
export function transferable<Message extends object>(message: Message): Message {
  const copies = new Map<object, Uint8Array>();

  function copy(value: unknown, depth: number): unknown {
    if (typeof value !== 'object' || value === null || depth > MOST_DEPTH) return value;
    if (ArrayBuffer.isView(value)) {
      if (value.byteLength < LARGE_BYTES || value instanceof DataView) return value;
      if (!copies.has(value)) copies.set(value, (value as Uint8Array).slice());
      return copies.get(value);
    }
    if (Array.isArray(value)) {
      return typeof value[0] === 'object' ? value.map((item) => copy(item, depth + 1)) : value;
    }
    if (Object.getPrototypeOf(value) !== Object.prototype) return value;
    return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, copy(item, depth + 1)]));
  }

  const copied = copy(message, 0) as Message;
  const buffers = Array.from(copies.values(), ({ buffer }) => buffer as ArrayBuffer);
  return buffers.length > 0 ? transfer(copied, buffers) : message;
}
