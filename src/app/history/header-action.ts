import type { HeaderAction } from '../frame/parts.ts';

export default { order: 10, load: () => import('./UndoButtons.tsx') } satisfies HeaderAction;
