// Eigenvectors of a Schur form, which is upper triangular but for 2×2 blocks if it is real. O(n²) for each.
import { addProduct, Dense } from "../kernels/dense.js";
import { kernels, reserve, scoped } from "../kernels/runtime.js";
import { byRows, copyOf, suitedTo, weighInPlace } from "./batch.js";
import type { Complex } from "./complex.js";

/** Back substitution goes by this many rows, and the rows above follow in one product. */
const PANEL = 32;

/** A − λE. A null E is the identity, and any other is complex and laid out like A. */
export interface Form {
  readonly A: Dense;
  readonly E: Dense | null;
  /** In the order of the diagonal. */
  readonly values: readonly Complex[];
}

/** X·diag(values). */
function timesValues(X: Dense, values: readonly Complex[]): Dense {
  const result = copyOf(X);
  weighInPlace(result, values);
  return result;
}

/** The rows of the diagonal block in which a position lies. */
export function blockAt(A: Dense, k: number): [from: number, to: number] {
  const isJoined = (i: number): boolean => !A.complex && i > 0 && i < A.rows && A.re(i, i - 1) !== 0;
  return [k - Number(isJoined(k)), k + 1 + Number(isJoined(k + 1))];
}

/**
 * X ← (A − z·E)⁻¹·X, where each column has for z the eigenvalue at its position. Its equation there is singular, and
 * the entry that this leaves free becomes `seed`. X is stored by rows, and those that it lacks at its end are zero.
 */
export function solveShiftedInPlace({ A, E, values }: Form, positions: readonly number[], X: Dense, seed = 0): void {
  const { rows: height, columns: count } = X;
  scoped(() => {
    const [shifts, work] = [Dense.zeros(1, 2, count), reserve(16 * count)];
    const own = positions.map((k) => values[k]);
    for (const [j, { re, im }] of own.entries()) {
      shifts.set(0, j, re, im);
      shifts.set(1, j, positions[j]);
    }
    for (let to = height, from = 0; to > 0; to = from) {
      [from] = blockAt(A, Math.max(to - PANEL, 0));
      // biome-ignore format: one line for each operand
      kernels.substitute(
        A.complex, X.complex, from, to,
        A.address, E?.address ?? 0, A.down, A.across,
        X.address, X.down, height, count,
        shifts.address, seed, work,
      );
      const [above, found] = [X.block(0, from, 0, count), X.block(from, to, 0, count)];
      addProduct(suitedTo(A, above), A.block(0, from, from, to), suitedTo(A, found), -1);
      if (E) scoped(() => addProduct(above, E.block(0, from, from, to), timesValues(found, own), 1));
    }
  });
}

function blankFor({ A, values }: Form, positions: readonly number[], height: number): Dense {
  return byRows(A.complex || positions.some((k) => values[k].im !== 0) ? 1 : 0, height, positions.length);
}

/** The x with (A − z·E)·x = 0, without the rows at the end that are zero in all. They are real if they can be. */
export function rightVectors(form: Form, positions: readonly number[]): Dense {
  const X = blankFor(form, positions, blockAt(form.A, Math.max(...positions))[1]);
  solveShiftedInPlace(form, positions, X, 1);
  return X;
}

/** The y with yᵀ·(A − z·E) = 0, whole. They are the right vectors of the mirror image, upside down. */
export function leftVectors(form: Form, positions: readonly number[]): Dense {
  const { A, E, values } = form;
  const n = A.rows;
  const Y = blankFor(form, positions, n);
  const height = n - blockAt(A, Math.min(...positions))[0];
  solveShiftedInPlace(
    { A: A.transpose().reverse(), E: E?.transpose().reverse() ?? null, values: values.toReversed() },
    positions.map((k) => n - 1 - k),
    new Dense(Y.complex, Y.at(n - 1, 0), height, Y.columns, -Y.down, Y.across),
    1,
  );
  return Y;
}
