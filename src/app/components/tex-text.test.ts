import fc from 'fast-check';
import katex from 'katex';
import { expect, test } from 'vitest';
import { texText } from './tex-text.ts';

test('any name typesets as its own characters', () => {
  const names = fc.string({ unit: fc.constantFrom(...'\\{}$&#%_^~<>|ab1"=°é') });
  fc.assert(
    fc.property(names, (name) => {
      const html = katex.renderToString(texText(name), { output: 'html', strict: false });
      const text = html
        .replace(/<[^>]*>/g, '')
        .replace(/&(lt|gt|amp|quot);/g, (_, entity) => ({ lt: '<', gt: '>', amp: '&', quot: '"' })[entity]);
      // KaTeX draws an accent as a mark of its own, and has its own glyph for the bar.
      expect(text.replaceAll('eˊ', 'é').replaceAll('∣', '|')).toBe(name);
    }),
    { seed: 1 },
  );
});
