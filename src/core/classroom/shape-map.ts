import { distributions } from '../families/distribution.ts';
import { type HazardShapeName, hazardShape } from '../families/hazard-shape.ts';
import { generalizedModifiedWeibull } from '../families/records/index.ts';
import { PHI, SIGMA } from '../families/shapes.ts';

/** The family whose plane of (1/σ, φ) is mapped. Its shapes are σ, λ and φ. */
export const MAPPED_FAMILY = generalizedModifiedWeibull;

export const MAP_RANGE: Record<'gamma' | 'phi', [number, number]> = {
  gamma: [1 / SIGMA.typical.max, 1 / SIGMA.typical.min],
  phi: [PHI.typical.min, PHI.typical.max],
};

/** A part of the plane with one shape: at each γ = 1/σ, it lies between two values of φ. */
export interface Region {
  shape: HazardShapeName;
  gamma: number[];
  lower: number[];
  upper: number[];
}

/** The shapes met going up one line of the plane. `edges` holds the ends and the borders between them. */
interface Column {
  shapes: HazardShapeName[];
  edges: number[];
}

const COLUMNS = 24;
const ROWS = 5;

/** Borders are placed to within this ratio, which is about a pixel. */
const FINE = 1.008;

/** A border is drawn straight between two columns if it moves no more than this in log φ. */
const STRAIGHT = 0.19;

function spaced([from, to]: [number, number], steps: number): number[] {
  return Array.from({ length: steps + 1 }, (_, i) => from * (to / from) ** (i / steps));
}

/** Probes the values, and then halves every gap whose ends differ until it is fine. */
function refine<Probe>(
  values: number[],
  probe: (value: number) => Probe,
  differ: (a: Probe, b: Probe) => boolean,
): [number, Probe][] {
  const probes = values.map((value): [number, Probe] => [value, probe(value)]);
  for (let i = 0; i + 1 < probes.length;) {
    const [[low, below], [high, above]] = [probes[i], probes[i + 1]];
    const middle = Math.sqrt(low * high);
    if (!differ(below, above) || high / low < FINE) i++;
    else probes.splice(i + 1, 0, [middle, probe(middle)]);
  }
  return probes;
}

function column(gamma: number, lambda: number, mu: number): Column {
  const shapeAt = (phi: number): HazardShapeName =>
    hazardShape(distributions(MAPPED_FAMILY, [1 / gamma, lambda, phi])(mu)).name;
  const probes = refine(spaced(MAP_RANGE.phi, ROWS), shapeAt, (a, b) => a !== b);
  const changes = probes.flatMap(([phi, shape], i) =>
    i > 0 && shape === probes[i - 1][1]
      ? []
      : [{ shape, edge: Math.sqrt(phi * probes[Math.max(i - 1, 0)][0]) }],
  );
  return {
    shapes: changes.map(({ shape }) => shape),
    edges: [...changes.map(({ edge }) => edge), MAP_RANGE.phi[1]],
  };
}

function columnsDiffer(a: Column, b: Column): boolean {
  return (
    a.shapes.join() !== b.shapes.join() ||
    a.edges.some((edge, i) => Math.abs(Math.log(edge / b.edges[i])) > STRAIGHT)
  );
}

/** The plane's regions, read from the hazard itself. With λ above 0 they depend on μ too, through λe^μ. */
export function shapeMap(lambda: number, mu: number): Region[] {
  const columns = refine(
    spaced(MAP_RANGE.gamma, COLUMNS),
    (gamma) => column(gamma, lambda, mu),
    columnsDiffer,
  );
  const regions: Region[] = [];
  let open: Region[] = [];
  for (const [gamma, { shapes, edges }] of columns) {
    // Where the shapes change, those that go on keep their regions.
    open = shapes.map((shape, i) => {
      const region = open.find((old) => old.shape === shape && old.gamma.at(-1) !== gamma) ?? {
        shape,
        gamma: [],
        lower: [],
        upper: [],
      };
      if (region.gamma.length === 0) regions.push(region);
      region.gamma.push(gamma);
      region.lower.push(edges[i]);
      region.upper.push(edges[i + 1]);
      return region;
    });
  }
  return regions;
}
