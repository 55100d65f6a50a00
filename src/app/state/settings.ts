import { useMemo } from 'react';
import type { ZodMiniType } from 'zod/mini';
import { amend, useStore } from './store.ts';

export interface Setting<Value> {
  key: string;
  parse(stored: unknown): Value;
}

/**
 * Declares a view's choice that is saved with the analysis. The key, such as `influence.scheme`, goes into
 * project files and must never change. Values are JSON; a stored one that fails the schema gives the default.
 */
export function defineSetting<Value>(
  key: string,
  schema: ZodMiniType<Value>,
  initial: NoInfer<Value>,
): Setting<Value> {
  return {
    key,
    parse(stored) {
      const parsed = schema.safeParse(stored);
      return stored !== undefined && parsed.success ? parsed.data : initial;
    },
  };
}

export function readSetting<Value>({ key, parse }: Setting<Value>): Value {
  return parse(useStore.getState().analysis?.settings[key]);
}

export function writeSetting<Value>({ key }: Setting<Value>, value: Value): void {
  amend({ settings: { ...useStore.getState().analysis?.settings, [key]: value } });
}

export function useSetting<Value>(setting: Setting<Value>): [Value, (value: Value) => void] {
  const stored = useStore(({ analysis }) => analysis?.settings[setting.key]);
  return useMemo(() => [setting.parse(stored), (value) => writeSetting(setting, value)], [setting, stored]);
}
