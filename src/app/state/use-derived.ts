import { useEffect, useMemo, useState, useSyncExternalStore } from 'react';
import { keyOf, type Derivation, type RunState } from './derive.ts';

export interface Derived<Inputs extends unknown[], Value, Partial = never> {
  status: RunState<Value, Partial>['status'] | 'idle';
  /** The latest finished result. While `stale`, it belongs to earlier inputs. */
  value?: Value;
  /** The inputs that `value` was computed from. */
  inputs?: Inputs;
  stale: boolean;
  /** From 0 to 1, if the work reports it. */
  progress?: number;
  /** What the current request has so far. It stays after Cancel. */
  partial?: Partial;
  error?: Error;
  cancel(): void;
  restart(): void;
}

interface Snapshot<Inputs, Value, Partial> {
  key?: string;
  state?: RunState<Value, Partial>;
  finished?: { key: string; value: Value; inputs: Inputs };
}

interface Follower<Inputs, Value, Partial> {
  follow(inputs: Inputs | null): void;
  stop(): void;
  cancel(): void;
  restart(): void;
  subscribe(listener: () => void): () => void;
  snapshot(): Snapshot<Inputs, Value, Partial>;
}

/** Holds one run of a derivation at a time, and remembers the last that finished. */
function createFollower<Inputs extends unknown[], Value, Partial>(
  derivation: Derivation<Inputs, Value, Partial>,
): Follower<Inputs, Value, Partial> {
  let snapshot: Snapshot<Inputs, Value, Partial> = {};
  let wanted: Inputs | null = null;
  let held: { leave(): void; cancel(): void } | undefined;
  let listener: (() => void) | undefined;

  function stop(): void {
    held?.leave();
    held = undefined;
  }

  function restart(): void {
    stop();
    const inputs = wanted;
    if (!inputs) return;
    const key = keyOf(inputs);
    const run = derivation.hold(inputs);
    const publish = (state: RunState<Value, Partial>): void => {
      const finished = state.status === 'done' ? { key, inputs, value: state.value as Value } : undefined;
      snapshot = { key, state, finished: finished ?? snapshot.finished };
      listener?.();
      if (state.status !== 'running' && wanted !== inputs) restart();
    };
    const unsubscribe = run.state.subscribe(publish);
    held = {
      cancel: () => run.controller.abort(),
      leave: () => {
        unsubscribe();
        derivation.release(run);
      },
    };
    publish(run.state.getState());
  }

  return {
    follow(inputs) {
      wanted = inputs;
      const finishFirst = derivation.options.live && inputs && held && snapshot.state?.status === 'running';
      if (!finishFirst) restart();
    },
    stop,
    restart,
    cancel: () => held?.cancel(),
    subscribe(next) {
      listener = next;
      return () => (listener = undefined);
    },
    snapshot: () => snapshot,
  };
}

/** Follows a derivation for these inputs; `null` asks for nothing. Show the answer with `<Result>`. */
export function useDerived<Inputs extends unknown[], Value, Partial>(
  derivation: Derivation<Inputs, Value, Partial>,
  inputs: NoInfer<Inputs> | null,
): Derived<Inputs, Value, Partial> {
  const follower = useMemo(() => createFollower(derivation), [derivation]);
  const key = inputs && keyOf(inputs);
  // The inputs are a new array on every render; only a new key is a new request.
  const [request, setRequest] = useState({ key, inputs });
  if (request.key !== key) setRequest({ key, inputs });
  useEffect(() => follower.follow(request.inputs), [follower, request]);
  useEffect(() => follower.stop, [follower]);

  const snapshot = useSyncExternalStore(follower.subscribe, follower.snapshot);
  const { cancel, restart } = follower;
  if (key === null) return { status: 'idle', stale: false, cancel, restart };
  const { finished } = snapshot;
  return {
    status: 'running',
    ...(snapshot.key === key && snapshot.state),
    value: finished?.value,
    inputs: finished?.inputs,
    stale: finished !== undefined && finished.key !== key,
    cancel,
    restart,
  };
}
