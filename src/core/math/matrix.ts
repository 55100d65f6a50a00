import { CholeskyDecomposition, EigenvalueDecomposition, Matrix } from 'ml-matrix';

/** A small matrix as rows: plain data, so it can be sent to a worker. */
export type Rows = number[][];

export function zeros(size: number): number[] {
  const values: number[] = [];
  for (let i = 0; i < size; i++) values.push(0);
  return values;
}

export function dot(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

export function multiply(matrix: Rows, vector: ArrayLike<number>): number[] {
  return matrix.map((row) => dot(row, vector));
}

export function quadraticForm(matrix: Rows, vector: ArrayLike<number>): number {
  return dot(vector, multiply(matrix, vector));
}

export function transpose(matrix: Rows): Rows {
  return matrix[0].map((_, j) => matrix.map((row) => row[j]));
}

/** A·M·A′ for a symmetric M, itself exactly symmetric. */
export function sandwich(outer: Rows, inner: Rows): Rows {
  const half = outer.map((row) => multiply(inner, row));
  return outer.map((_, i) => outer.map((__, j) => dot(half[Math.min(i, j)], outer[Math.max(i, j)])));
}

/** A symmetric matrix scaled to a unit diagonal, so that its variables' units do not affect rounding. */
function equilibrate(matrix: Rows): { scaled: Matrix; scale: number[] } {
  const size = matrix.length;
  const scale = matrix.map((row, i) => 1 / (Math.sqrt(Math.abs(row[i])) || 1));
  const scaled = new Matrix(size, size);
  for (let i = 0; i < size; i++) {
    for (let j = i; j < size; j++) {
      // A diagonal that has all but underflowed would scale the rest of its row to infinity.
      const value = Math.max(-1e8, Math.min(matrix[i][j] * scale[i] * scale[j], 1e8));
      scaled.set(i, j, value);
      scaled.set(j, i, value);
    }
  }
  return { scaled, scale };
}

/** The lower L with L·L′ = matrix, or null if the matrix is not positive definite beyond rounding. */
export function cholesky(matrix: Rows, smallestPivot = 1e-12): Rows | null {
  const { scaled, scale } = equilibrate(matrix);
  if (!scaled.isSymmetric()) return null;
  const lower = new CholeskyDecomposition(scaled).lowerTriangularMatrix;
  if (!scale.every((_, i) => lower.get(i, i) ** 2 > smallestPivot)) return null;
  return scale.map((unit, i) => scale.map((_, j) => lower.get(i, j) / unit));
}

/** Solves L·x = b for a lower triangle. */
export function solveLower(lower: Rows, b: ArrayLike<number>): number[] {
  const x: number[] = [];
  for (let i = 0; i < lower.length; i++) x.push((b[i] - dot(x, lower[i])) / lower[i][i]);
  return x;
}

/** Solves L·L′·x = b. */
export function solveCholesky(lower: Rows, b: ArrayLike<number>): number[] {
  const x = solveLower(lower, b);
  for (let i = x.length - 1; i >= 0; i--) {
    for (let j = i + 1; j < x.length; j++) x[i] -= lower[j][i] * x[j];
    x[i] /= lower[i][i];
  }
  return x;
}

export function identity(size: number): Rows {
  return zeros(size).map((_, i, row) => row.with(i, 1));
}

/** The inverse of a symmetric matrix, or null if it is not positive definite. */
export function invertPositive(matrix: Rows): Rows | null {
  const lower = cholesky(matrix, 1e-15);
  if (!lower) return null;
  const columns = identity(matrix.length).map((unit) => solveLower(lower, unit));
  return columns.map((a) => columns.map((b) => dot(a, b)));
}

/** Eigenvalues of a symmetric matrix, largest first, each with its unit vector. */
export function symmetricEigen(matrix: Rows | Matrix): { value: number; vector: number[] }[] {
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(matrix, {
    assumeSymmetric: true,
  });
  return realEigenvalues
    .map((value, i) => ({ value, vector: eigenvectorMatrix.getColumn(i) }))
    .toSorted((a, b) => b.value - a.value);
}

/** Solves M·x = b after making M's eigenvalues positive, so that x·b > 0 whatever M is. */
export function solveMadePositive(matrix: Rows, b: readonly number[]): number[] {
  const { scaled, scale } = equilibrate(matrix);
  const target = b.map((value, i) => value * scale[i]);
  const x = zeros(b.length);
  for (const { value, vector } of symmetricEigen(scaled)) {
    const length = dot(vector, target) / Math.max(Math.abs(value), 1e-10);
    vector.forEach((part, i) => (x[i] += length * part * scale[i]));
  }
  return x;
}

/** Σ wᵢxᵢxᵢ′ over the rows of a row-major matrix. Four rows at a time, since stores are what this loop waits on. */
export function weightedCrossProduct(x: Float64Array, width: number, weights: Float64Array): Rows {
  const sums = new Float64Array(width * width);
  const size = weights.length;
  let i = 0;
  for (; i + 3 < size; i += 4) {
    const r0 = i * width;
    const r1 = r0 + width;
    const r2 = r1 + width;
    const r3 = r2 + width;
    for (let a = 0; a < width; a++) {
      const w0 = weights[i] * x[r0 + a];
      const w1 = weights[i + 1] * x[r1 + a];
      const w2 = weights[i + 2] * x[r2 + a];
      const w3 = weights[i + 3] * x[r3 + a];
      const at = a * width;
      for (let b = a; b < width; b++) {
        sums[at + b] += w0 * x[r0 + b] + w1 * x[r1 + b] + (w2 * x[r2 + b] + w3 * x[r3 + b]);
      }
    }
  }
  for (; i < size; i++) {
    for (let a = 0; a < width; a++) {
      for (let b = a; b < width; b++) sums[a * width + b] += weights[i] * x[i * width + a] * x[i * width + b];
    }
  }
  return zeros(width).map((_, a, row) => row.map((__, b) => sums[Math.min(a, b) * width + Math.max(a, b)]));
}
