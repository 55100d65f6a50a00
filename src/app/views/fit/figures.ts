import type { GroupCurves } from '../../../core/diagnostics/fitted-hazard.ts';
import { axis, type Figure, seriesColor } from '../../plot/figure.ts';
import { band, line } from '../../plot/traces.ts';

/** The hazard or the density of each group, with 95% bands where the fit has them and the groups are few. */
export function rateFigure(
  kind: 'hazard' | 'density',
  groups: GroupCurves[],
  timeName: string,
  logTime: boolean,
): Figure {
  const title = kind === 'hazard' ? 'Hazard' : 'Density';
  // A curve that runs off to infinity at time 0 would flatten all the rest.
  const peaks = groups.map((group) => {
    const from = Math.min(group.empirical.time[0] ?? Infinity, group.empirical.end / 2);
    return Math.max(
      0,
      ...group[kind].map(({ estimate }, k) =>
        group.time[k] >= from && Number.isFinite(estimate) ? estimate : 0,
      ),
    );
  });
  const withBands = groups.length <= 2 && groups[0][kind].some(({ lower }) => lower !== null);
  const top = Math.max(...peaks) * (withBands ? 1.5 : 1.1);
  return {
    id: `fitted-${kind}`,
    title: `Fitted ${kind}${withBands ? ', with 95% band' : ''}`,
    description: `The fitted ${kind} against ${timeName}, for ${groups.map(({ label }) => label).join('; ')}.`,
    traces: groups.flatMap((group, g) => {
      const common = {
        x: group.time,
        name: groups.length > 1 ? group.label : undefined,
        color: seriesColor(g),
      };
      const values = (key: 'estimate' | 'lower' | 'upper'): number[] =>
        group[kind].map((point) => Math.min(point[key] ?? NaN, 100 * top));
      return [
        ...(withBands ? band({ ...common, lower: values('lower'), upper: values('upper') }) : []),
        line({ ...common, y: values('estimate') }),
      ];
    }),
    layout: {
      xaxis: axis(timeName, { log: logTime }),
      yaxis: axis(title, top > 0 ? { range: [0, top] } : {}),
    },
  };
}
