import type { View } from '../../frame/parts.ts';

export default {
  title: 'Compare',
  order: 30,
  wide: true,
  load: () => import('./CompareView.tsx'),
} satisfies View;
