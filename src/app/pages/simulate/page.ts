import type { Page } from '../../frame/parts.ts';

export default { title: 'Simulate', order: 30, load: () => import('./SimulatePage.tsx') } satisfies Page;
