import type { View } from '../../frame/parts.ts';

export default { title: 'Bayes', order: 70, load: () => import('./BayesView.tsx') } satisfies View;
