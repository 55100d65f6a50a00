import type { Page } from '../../frame/parts.ts';

export default { title: 'Analyse', order: 10, load: () => import('./AnalysePage.tsx') } satisfies Page;
