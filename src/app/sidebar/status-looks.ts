import type { Status } from '../../core/fit/fit.ts';
import type { Tone } from '../components/Finding.tsx';

export const STATUS_LOOKS: Record<Status, { label: string; tone: Tone }> = {
  converged: { label: 'Converged', tone: 'good' },
  boundary: { label: 'On a boundary', tone: 'warning' },
  'no-maximum': { label: 'No maximum', tone: 'bad' },
  failed: { label: 'Failed', tone: 'bad' },
};
