import type { View } from '../../frame/parts.ts';

export default {
  title: 'Life test',
  order: 15,
  when: ({ lifeTest }) => lifeTest !== undefined,
  load: () => import('./LifeTestView.tsx'),
} satisfies View;
