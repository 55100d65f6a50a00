import type { Annotations, LayoutAxis } from 'plotly.js';
import { axis, type Figure, plotText, type Trace, withOpacity } from '../../../plot/figure.ts';
import { line } from '../../../plot/traces.ts';

interface Points {
  /** A NaN breaks a line. */
  x: readonly number[];
  y: readonly number[];
  color: string;
  /** Puts it in the legend. */
  name?: string;
}

export interface LineMark extends Points {
  kind: 'line';
  weight?: 'faint' | 'thin';
  dashed?: boolean;
  step?: boolean;
}

export interface LabelMark {
  kind: 'label';
  x: number;
  y: number;
  text: string;
  /** Where the text stands, seen from the point. `down` runs it downward from there. */
  side: 'above' | 'below' | 'on' | 'down';
  /** Whether it starts just right of the point, where it is otherwise centred on it. */
  beside?: boolean;
  /** The stretch of x that it must fit in. It is turned or dropped if it does not. */
  within?: [number, number];
  strong?: boolean;
  /** Left out of a cramped plot. */
  minor?: boolean;
}

export type Mark =
  LineMark | LabelMark | (Points & { kind: 'area' }) | (Points & { kind: 'dots'; hollow?: boolean });

export interface SceneAxis {
  title: string;
  range: [number, number];
  log?: boolean;
  /** Where the ticks stand, if not left to Plotly. */
  ticks?: number[];
}

/**
 * A plot whose marks move on every frame. Plotly takes most of a frame to redraw one figure, so it draws only the
 * steady axes, and the marks are laid over them.
 */
export interface Scene {
  id: string;
  title: string;
  description: string;
  x: SceneAxis;
  y: SceneAxis;
  marks: Mark[];
  note?: string;
}

export const AREA_OPACITY = 0.2;

export function rectangle([left, right]: number[], [bottom, top]: number[], color: string): Mark {
  return { kind: 'area', x: [left, right, right, left], y: [bottom, bottom, top, top], color };
}

function plotlyAxis({ title, range, log, ticks }: SceneAxis): Partial<LayoutAxis> {
  return axis(title, {
    log,
    range: log ? range.map(Math.log10) : range,
    fixedrange: true,
    ...(ticks && { tickmode: 'array', tickvals: ticks }),
  });
}

export function axesFigure({ id, x, y }: Pick<Scene, 'id' | 'x' | 'y'>): Figure {
  return {
    id,
    title: '',
    description: '',
    traces: [],
    layout: { xaxis: plotlyAxis(x), yaxis: plotlyAxis(y) },
  };
}

function traceOf(mark: Exclude<Mark, LabelMark>): Trace {
  const { color } = mark;
  if (mark.kind === 'area')
    return { ...line({ ...mark, width: 0 }), fill: 'toself', fillcolor: withOpacity(color, AREA_OPACITY) };
  if (mark.kind === 'dots')
    return {
      ...line(mark),
      mode: 'markers',
      marker: { color, size: 8, symbol: mark.hollow ? 'circle-open' : 'circle' },
    };
  return {
    ...line({ ...mark, width: mark.weight ? 1 : 2.5, dash: mark.dashed ? 'dash' : undefined }),
    opacity: mark.weight === 'faint' ? 0.5 : 1,
  };
}

function annotationOf(
  { x: xAxis, y: yAxis }: Scene,
  { x, y, text, side, within, beside }: LabelMark,
): Partial<Annotations> {
  const place = ({ log }: SceneAxis, value: number): number => (log ? Math.log10(value) : value);
  const length = ([from, to]: number[]): number => place(xAxis, to) - place(xAxis, from);
  const turned = side === 'down' || (within && length(within) < 0.15 * length(xAxis.range));
  return {
    x: place(xAxis, x),
    y: place(yAxis, y),
    text: plotText(text),
    showarrow: false,
    xanchor: beside ? 'left' : 'auto',
    textangle: turned ? '90' : '0',
    yanchor: side === 'on' ? 'middle' : side === 'above' ? 'bottom' : 'top',
  };
}

/** The scene as an ordinary figure, for export. */
export function sceneFigure(scene: Scene): Figure {
  const { title, description, marks } = scene;
  const bare = axesFigure(scene);
  const annotations = marks.flatMap((mark) => (mark.kind === 'label' ? [annotationOf(scene, mark)] : []));
  const traces = marks.flatMap((mark) => (mark.kind === 'label' ? [] : [traceOf(mark)]));
  return { ...bare, title, description, traces, layout: { ...bare.layout, annotations } };
}
