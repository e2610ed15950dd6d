import { clone, columnsOf, factorInvertible, fromEntries, rowsOf } from "../field/blocks.js";
import type { Block, Field } from "../field/field.js";
import type { Regular } from "./kronecker.js";

type Progress = (share: number) => void;

/** Up to this order a determinant is too quick to report on. */
const LONG = 256;

/** A fresh matrix with the eigenvalues of a regular part. */
export function standardMatrix<T>(field: Field<T>, { A, E, frequency }: Pick<Regular, "A" | "E" | "frequency">): Block {
  const result = clone(field, A);
  if (E && E.rows > 0) factorInvertible(field, E).solve(result);
  field.scale(result, frequency);
  return result;
}

/** A similarity that leaves the first coordinate alone. */
function toHessenbergInPlace<T>(field: Field<T>, H: Block, progress: Progress): void {
  const n = H.rows;
  for (let j = 0; j < n - 2; j++) {
    if (n > LONG) progress(j / n);
    const transform = field.triangularize(H.block(j + 1, n, j, j + 1));
    transform.apply(H.block(j + 1, n, j, n));
    transform.applyInverse(columnsOf(H, j + 1));
  }
}

/**
 * det(λI − H), ascending, from the leading minors of its Hessenberg form (La Budde). O(n³).
 * If `bordered`, λ is left out of the first diagonal entry: H = [0 c; b A] then gives −c·adj(λI − A)·b.
 */
export function determinantInPlace<T>(field: Field<T>, H: Block, bordered = false, progress: Progress = () => {}): T[] {
  const n = H.rows;
  toHessenbergInPlace(field, H, progress);
  const minors = field.zeros(n + 1, n + 1);
  field.set(minors, 0, 0, field.one);
  for (let k = 0; k < n; k++) {
    const next = columnsOf(minors, k + 1, k + 2);
    if (k > 0 || !bordered) field.copy(minors.block(0, k + 1, k, k + 1), rowsOf(next, 1, k + 2));
    const weights: T[] = [];
    let chain = field.one;
    for (let i = k; i >= 0 && !field.isZero(chain); i--) {
      weights.push(field.mul(chain, field.get(H, i, k)));
      if (i > 0) chain = field.mul(chain, field.get(H, i, i - 1));
    }
    const count = weights.length;
    const column = fromEntries(field, count, 1, (i) => weights[count - 1 - i]);
    field.addProduct(rowsOf(next, 0, k + 1), minors.block(0, k + 1, k + 1 - count, k + 1), column, -1);
  }
  return Array.from({ length: bordered ? n : n + 1 }, (_, k) => field.get(minors, k, n));
}
