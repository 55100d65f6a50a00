import type { HeaderAction } from '../frame/parts.ts';

export default { order: 50, load: () => import('./ThemeButton.tsx') } satisfies HeaderAction;
