import { create } from 'zustand';
import { preference } from './preferences.ts';

export type Theme = 'light' | 'dark';

const system = matchMedia('(prefers-color-scheme: dark)');
const chosen = preference('localStorage', 'theme');
const systemTheme = (): Theme => (system.matches ? 'dark' : 'light');

export const useTheme = create<Theme>(systemTheme);

function applyTheme(): void {
  const stored = chosen.read();
  const theme = stored === 'light' || stored === 'dark' ? stored : systemTheme();
  document.documentElement.dataset.theme = theme;
  useTheme.setState(theme, true);
}

/** Null, or the system's own theme, goes back to following the system. */
export function chooseTheme(theme: Theme | null): void {
  chosen.write(theme === systemTheme() ? null : theme);
  applyTheme();
}

export function startTheme(): void {
  system.addEventListener('change', applyTheme);
  applyTheme();
}
