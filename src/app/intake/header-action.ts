import type { HeaderAction } from '../frame/parts.ts';

export default { order: 20, load: () => import('./OpenButton.tsx') } satisfies HeaderAction;
