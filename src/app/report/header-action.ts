import type { HeaderAction } from '../frame/parts.ts';

export default { order: 40, load: () => import('./ReportButton.tsx') } satisfies HeaderAction;
