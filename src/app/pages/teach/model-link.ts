import type { Member } from '../../../core/families/sub-model.ts';

/** A law's part of a link's query. */
export function lawEntries({ family, mu, shapes }: Member): [string, string][] {
  return [
    ['family', family.id],
    ['mu', String(mu)],
    ...family.shapes.map(({ name }, i): [string, string] => [name, String(shapes[i])]),
  ];
}

/** The address that opens a law in the playground. Its axes and sliders adapt to the law's own time scale. */
export function teachLink(member: Member, timeName: string): string {
  return `#/teach?${new URLSearchParams([...lawEntries(member), ['time', timeName]])}`;
}
