import type { Dense } from "../kernels/dense.js";
import { heap, kernels } from "../kernels/runtime.js";

/** The Frobenius norm. */
export function norm(a: Dense): number {
  return kernels.norm(a.complex, a.rows, a.columns, a.address, a.down, a.across);
}

/** A ← A − B, both stored by columns. Returns A. */
export function subtractInPlace(a: Dense, b: Dense): Dense {
  const [{ doubles }, length] = [heap, a.rows << a.complex];
  for (let j = 0; j < a.columns; j++)
    for (let i = 0, to = a.at(0, j) >>> 3, from = b.at(0, j) >>> 3; i < length; i++)
      doubles[to + i] -= doubles[from + i];
  return a;
}

/** A ← 2^exponent·A, without rounding. */
export function scaleInPlace(a: Dense, exponent: number): void {
  if (a.down > a.across && a.rows > 1) a = a.transpose();
  // Past this every double has overflowed or vanished; NaN, from data that already has, scales nothing.
  for (let left = Math.max(-3000, Math.min(3000, exponent)) | 0; left !== 0; ) {
    const step = Math.max(-1000, Math.min(1000, left));
    kernels.scale(a.complex, a.rows, a.columns, a.address, a.down, a.across, 2 ** step);
    left -= step;
  }
}

/** Scales A by a power of two to a norm near 1, and returns the exponent that restores it. */
export function normalizeInPlace(a: Dense): number {
  const size = norm(a);
  const exponent = size === 0 ? 0 : Math.min(Math.round(Math.log2(size)), 1030);
  scaleInPlace(a, -exponent);
  return exponent;
}

/** Multiplies row i of vectors that are stored by rows by 2^(sign·exponents[i] + offset). */
export function scaleRowsInPlace(X: Dense, exponents: readonly number[], sign: number, offset = 0): void {
  for (let i = 0; i < X.rows; i++) {
    const exponent = sign * exponents[i] + offset;
    if (exponent !== 0) scaleInPlace(X.block(i, i + 1, 0, X.columns).transpose(), exponent);
  }
}
