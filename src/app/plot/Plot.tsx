import { useContext, useState, type ReactNode } from 'react';
import { ErrorMessage } from '../components/Notices.tsx';
import { FigureExport } from '../export/FigureExport.tsx';
import { CaseLayer } from './CaseLayer.tsx';
import type { Figure } from './figure.ts';
import type { Scales } from './plotly.ts';
import { RowDescriberContext } from './row-describer.ts';
import { DEFAULT_HEIGHT, useDrawing } from './use-drawing.ts';

interface Props {
  /** Each new object is redrawn, so keep it in `useMemo` where the component renders often. */
  figure: Figure;
  /** SVG laid over the plot, for marks that are dragged or that move on every frame.  */
  overlay?(scales: Scales): ReactNode;
  /** The figure as the overlay completes it, for the title, the description and exports. */
  shown?: Figure;
  /** A note beneath the plot. */
  children?: ReactNode;
}

export function Plot({ figure, overlay, shown = figure, children }: Props): ReactNode {
  const [element, setElement] = useState<HTMLElement | null>(null);
  const describeRow = useContext(RowDescriberContext);
  const { drawing, error } = useDrawing(element, figure, Boolean(describeRow && figure.cases));
  const cases = drawing?.figure.cases;
  return (
    <figure className="card plot" data-figure={figure.id} aria-busy={!error && drawing?.figure !== figure}>
      <figcaption className="card-head">
        <span className="card-title">{shown.title}</span>
        <FigureExport figure={shown} />
      </figcaption>
      {error !== undefined && <ErrorMessage error={error} />}
      <div className="plot-area" style={{ height: figure.height ?? DEFAULT_HEIGHT }}>
        <span className="visually-hidden" role="img" aria-label={shown.description} />
        <div ref={setElement} className="plot-canvas" />
        {drawing && cases && describeRow && <CaseLayer {...{ drawing, cases, describeRow }} />}
        {drawing && overlay && <svg className="plot-overlay">{overlay(drawing.scales)}</svg>}
      </div>
      {children && <div className="card-note">{children}</div>}
    </figure>
  );
}
