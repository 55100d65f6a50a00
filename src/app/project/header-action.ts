import type { HeaderAction } from '../frame/parts.ts';

export default { order: 30, load: () => import('./SaveButtons.tsx') } satisfies HeaderAction;
