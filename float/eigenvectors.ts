import { addProduct, Dense } from "../kernels/dense.js";
import { kernels, scoped } from "../kernels/runtime.js";
import type { Complex } from "./complex.js";

/** Back substitution goes by this many rows, and the rows above follow in one product. */
const PANEL = 32;

/** X·diag(values). */
function timesValues(X: Dense, values: readonly Complex[]): Dense {
  const result = Dense.zeros(1, X.rows, X.columns);
  values.forEach(({ re, im }, j) => {
    for (let i = 0; i < X.rows; i++)
      result.set(i, j, re * X.re(i, j) - im * X.im(i, j), re * X.im(i, j) + im * X.re(i, j));
  });
  return result;
}

/**
 * As columns, the x with (A − z·E)·x = 0 for each of the `values`, which stand at these `positions` of a complex upper triangular
 * pencil. Each x ends at its position, with 1 unless it had to shrink. A null E is the identity. O(n²) for each.
 */
export function eigenvectors(
  A: Dense,
  E: Dense | null,
  positions: readonly number[],
  values: readonly Complex[],
): Dense {
  const X = Dense.zeros(1, Math.max(...positions) + 1, positions.length);
  for (let to = X.rows; to > 0; to -= PANEL) {
    const from = Math.max(to - PANEL, 0);
    for (let j = 0; j < X.columns; j++) {
      const { re, im } = values[j];
      kernels.eigenvector(positions[j], from, to, A.address, E?.address ?? 0, A.across, X.at(0, j), re, im);
    }
    const [above, found] = [X.block(0, from, 0, X.columns), X.block(from, to, 0, X.columns)];
    addProduct(above, A.block(0, from, from, to), found, -1);
    if (E) scoped(() => addProduct(above, E.block(0, from, from, to), timesValues(found, values), 1));
  }
  return X;
}
