import katex from 'katex';
import 'katex/dist/katex.min.css';

/** KaTeX escapes all text, and refuses links and raw HTML unless it is told to trust them. */
export function typeset(tex: string, displayMode: boolean): string {
  return katex.renderToString(tex, { displayMode, throwOnError: false, strict: false });
}
