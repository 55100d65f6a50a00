import type { View } from '../../frame/parts.ts';

export default { title: 'Data', order: 10, load: () => import('./DataView.tsx') } satisfies View;
