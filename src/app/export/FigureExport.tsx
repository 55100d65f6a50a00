import type { ReactNode } from 'react';
import { Menu } from '../components/Menu.tsx';
import type { Figure } from '../plot/figure.ts';
import { download } from './download.ts';

async function downloadSvg(figure: Figure): Promise<void> {
  const { figureImage } = await import('../plot/plotly.ts');
  const address = await figureImage(figure, { format: 'svg' });
  const svg = decodeURIComponent(address.slice(address.indexOf(',') + 1));
  download(`${figure.id}.svg`, new Blob([svg], { type: 'image/svg+xml' }));
}

export function FigureExport({ figure }: { figure: Figure }): ReactNode {
  const items = [{ label: 'SVG', onSelect: () => void downloadSvg(figure) }];
  return <Menu label="Export" name={`Export ${figure.title}`} items={items} />;
}
