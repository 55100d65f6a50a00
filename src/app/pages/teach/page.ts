import type { Page } from '../../frame/parts.ts';

export default { title: 'Teach', order: 20, load: () => import('./TeachPage.tsx') } satisfies Page;
