/**
 * The p-value of the first curve among them all, by the extreme-rank-length ordering of Myllymäki and others:
 * each curve's two-sided pointwise ranks are sorted, and curves are compared from their most extreme rank on.
 */
export function extremeRankLengthP(curves: readonly Float64Array[]): number {
  const total = curves.length;
  const ranks = curves.map((curve) => new Float64Array(curve.length));
  const column = new Float64Array(total);
  const firstNotBelow = (value: number): number => {
    let low = 0;
    for (let high = total; low < high;) {
      const middle = (low + high) >>> 1;
      if (column[middle] < value) low = middle + 1;
      else high = middle;
    }
    return low;
  };
  for (let j = 0; j < curves[0].length; j++) {
    for (let c = 0; c < total; c++) column[c] = curves[c][j];
    column.sort();
    for (let c = 0; c < total; c++) {
      const first = firstNotBelow(curves[c][j]);
      let last = first;
      while (column[last + 1] === column[first]) last++;
      const rank = (first + last) / 2;
      ranks[c][j] = Math.min(rank, total - 1 - rank);
    }
  }
  for (const curve of ranks) curve.sort();
  const [observed] = ranks;
  const asExtreme = ranks.filter((curve) => {
    const differs = curve.findIndex((rank, j) => rank !== observed[j]);
    return differs < 0 || curve[differs] < observed[differs];
  });
  return asExtreme.length / total;
}
