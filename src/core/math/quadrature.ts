/** Nodes in (0, 1), with weights that sum to 1. */
export interface Rule {
  nodes: Float64Array;
  weights: Float64Array;
}

export function gaussLegendre(size: number): Rule {
  const nodes = new Float64Array(size);
  const weights = new Float64Array(size);
  for (let i = 0; i < size; i++) {
    let x = -Math.cos((Math.PI * (i + 0.75)) / (size + 0.5));
    let slope = 0;
    for (let pass = 0; pass < 6; pass++) {
      let [previous, value] = [1, x];
      for (let j = 2; j <= size; j++)
        [previous, value] = [value, ((2 * j - 1) * x * value - (j - 1) * previous) / j];
      slope = (size * (x * value - previous)) / (x * x - 1);
      x -= value / slope;
    }
    nodes[i] = (x + 1) / 2;
    weights[i] = 1 / ((1 - x * x) * slope * slope);
  }
  return { nodes, weights };
}
