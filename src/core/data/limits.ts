/** Past these, input is refused at once rather than left to exhaust the tab. */
export const LIMITS = {
  bytes: 400_000_000,
  rows: 5_000_000,
  columns: 2_000,
  cells: 50_000_000,
  unpackedBytes: 500_000_000,
  factorLevels: 200,
  modelColumns: 250,
  modelCells: 100_000_000,
  formulaLength: 10_000,
  formulaDepth: 50,
} as const;
