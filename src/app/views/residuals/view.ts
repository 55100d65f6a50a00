import type { View } from '../../frame/parts.ts';

export default { title: 'Residuals', order: 50, load: () => import('./ResidualsView.tsx') } satisfies View;
