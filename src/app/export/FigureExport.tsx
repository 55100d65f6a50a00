import type { ReactNode } from 'react';
import type { Figure } from '../plot/figure.ts';
import { download } from './download.ts';
import { ExportMenu } from './ExportMenu.tsx';

/** 2,560 pixels across, which is over 350 dots an inch on a full journal page. */
const PNG_SCALE = 4;

async function save(figure: Figure, format: 'svg' | 'png'): Promise<void> {
  const { figureImage } = await import('../plot/plotly.ts');
  const address = await figureImage(figure, { format, scale: format === 'png' ? PNG_SCALE : 1 });
  download(`${figure.id}.${format}`, await (await fetch(address)).blob());
}

export function FigureExport({ figure }: { figure: Figure }): ReactNode {
  const items = (['svg', 'png'] as const).map((format) => ({
    label: format.toUpperCase(),
    run: () => save(figure, format),
  }));
  return <ExportMenu subject={figure.title} items={items} />;
}
