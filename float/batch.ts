// Vectors side by side, stored by rows. A real matrix then acts on complex vectors in one real product.
import { addProduct, copy, Dense, partOf } from "../kernels/dense.js";
import { heap } from "../kernels/runtime.js";
import { type Complex, hypot } from "./complex.js";

/** So many vectors are found together. */
const BATCH = 64;

export function batchesOf<X>(items: readonly X[]): X[][] {
  return Array.from({ length: Math.ceil(items.length / BATCH) }, (_, k) => items.slice(k * BATCH, (k + 1) * BATCH));
}

export function byRows(complex: 0 | 1, rows: number, columns: number): Dense {
  return Dense.zeros(complex, columns, rows).transpose();
}

/** A copy, which is complex if X is or if that is asked for. */
export function copyOf(X: Dense, complex: 0 | 1 = X.complex): Dense {
  const result = byRows(complex, X.rows, X.columns);
  copy(X, complex > X.complex ? partOf(result, 0) : result);
  return result;
}

/** The view of X on which A acts: for a real A, the real and imaginary parts as columns of their own. */
export function suitedTo(A: { readonly complex: 0 | 1 }, X: Dense): Dense {
  return X.complex > A.complex ? new Dense(0, X.address, X.rows, 2 * X.columns, X.down, 8) : X;
}

/** A·X, or Ā·X if `conjugate` is −1. Rows that X lacks at its end are zero. */
export function times(A: Dense, X: Dense, conjugate = 1): Dense {
  const result = byRows(X.complex, A.rows, X.columns);
  addProduct(suitedTo(A, result), A.block(0, A.rows, 0, X.rows), suitedTo(A, X), 1, conjugate);
  return result;
}

/** The modulus of each entry. */
export function moduli(X: Dense): Dense {
  const result = byRows(0, X.rows, X.columns);
  const [{ doubles }, step] = [heap, X.across >> 3];
  for (let i = 0; i < X.rows; i++) {
    for (let j = 0, from = X.at(i, 0) >>> 3, to = result.at(i, 0) >>> 3; j < X.columns; j++, from += step)
      doubles[to + j] = X.complex ? hypot(doubles[from], doubles[from + 1]) : Math.abs(doubles[from]);
  }
  return result;
}

export const columnOf = (a: Dense, j: number): Dense => a.block(0, a.rows, j, j + 1);
const rowOf = (a: Dense, i: number): Dense => a.block(i, i + 1, 0, a.columns);

/** Row k of the result is row `rows[k]` of X. */
export function gathered(X: Dense, rows: readonly number[]): Dense {
  if (rows.length === X.rows) return copyOf(X);
  const result = byRows(X.complex, rows.length, X.columns);
  for (const [k, i] of rows.entries()) copy(rowOf(X, i), rowOf(result, k));
  return result;
}

/** Row `rows[k]` of the target becomes row k of X. */
export function scatter(X: Dense, rows: readonly number[], target: Dense): Dense {
  for (const [k, i] of rows.entries()) copy(rowOf(X, k), rowOf(target, i));
  return target;
}

/** Multiplies each column by its own factor. */
export function weighInPlace(X: Dense, factors: readonly Complex[]): void {
  const { doubles } = heap;
  for (const [j, { re, im }] of factors.entries()) {
    for (let i = 0, at = X.at(0, j) >>> 3; i < X.rows; i++, at += X.down >> 3) {
      const x = doubles[at];
      doubles[at] = X.complex ? re * x - im * doubles[at + 1] : re * x;
      if (X.complex) doubles[at + 1] = re * doubles[at + 1] + im * x;
    }
  }
}
