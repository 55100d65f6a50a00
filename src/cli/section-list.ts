import type { Section } from './section.ts';

const modules = import.meta.glob<Section>(['./sections/*.ts', '!./sections/*.test.ts'], {
  import: 'default',
});

/** By name. Each loads only when asked for, to keep a plain fit quick. */
export const SECTIONS = new Map(
  Object.entries(modules).map(([path, load]) => [path.slice('./sections/'.length, -'.ts'.length), load]),
);
