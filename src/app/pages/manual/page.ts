import type { Page } from '../../frame/parts.ts';

export default { title: 'Manual', order: 40, load: () => import('./ManualPage.tsx') } satisfies Page;
