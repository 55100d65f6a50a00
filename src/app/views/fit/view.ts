import type { View } from '../../frame/parts.ts';

export default { title: 'Fit', order: 20, wide: true, load: () => import('./FitView.tsx') } satisfies View;
