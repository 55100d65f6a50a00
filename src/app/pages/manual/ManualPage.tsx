import { useEffect, useMemo, type ReactNode } from 'react';
import { useRoute } from '../../state/route.ts';
import { CHAPTERS, renderChapter } from './chapters.ts';
import './manual.css';

export default function ManualPage(): ReactNode {
  const { section, query } = useRoute();
  const chapter = CHAPTERS.find(({ id }) => id === section) ?? CHAPTERS[0];
  const html = useMemo(() => ({ __html: renderChapter(chapter) }), [chapter]);
  useEffect(() => {
    const headings = [...document.querySelectorAll<HTMLElement>('[data-anchor]')];
    const heading = headings.find(({ dataset }) => encodeURI(dataset.anchor!) === query);
    if (heading) heading.scrollIntoView();
    else scrollTo(0, 0);
  }, [chapter, query]);

  return (
    <div className="page manual">
      <nav aria-label="Manual">
        {CHAPTERS.map(({ id, title }) => (
          <a key={id} href={`#/manual/${id}`} aria-current={id === chapter.id ? 'page' : undefined}>
            {title}
          </a>
        ))}
      </nav>
      <article className="prose" dangerouslySetInnerHTML={html} />
    </div>
  );
}
