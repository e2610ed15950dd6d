import { Dense } from "../kernels/dense.js";
import { heap } from "../kernels/runtime.js";
import { div, modulus } from "./complex.js";
import { entryOf } from "./schur.js";

/**
 * V and an upper triangular S with T·V = V·S, for the eigenvalues at these ascending positions of a triangular T.
 * V is the identity in their rows, so it stays a good basis where their eigenvectors are all but parallel. O(k·n²).
 */
export function jointBasis(T: Dense, positions: readonly number[]): { V: Dense; S: Dense } {
  const [V, S] = [Dense.zeros(1, T.rows, positions.length), Dense.zeros(1, positions.length, positions.length)];
  const member = new Map(positions.map((position, l) => [position, l]));
  const { doubles } = heap;
  /** The first `count` entries of column j of V gain a multiple of a column of A. */
  const gain = (j: number, A: Dense, column: number, count: number, re: number, im: number): void => {
    for (let i = 0, to = V.at(0, j) >>> 3, from = A.at(0, column) >>> 3; i < count; i++, to += 2, from += 2) {
      doubles[to] += re * doubles[from] - im * doubles[from + 1];
      doubles[to + 1] += re * doubles[from + 1] + im * doubles[from];
    }
  };
  positions.forEach((position, j) => {
    const own = entryOf(T, position, position);
    gain(j, T, position, position, 1, 0);
    V.set(position, j, 1);
    S.set(j, j, own.re, own.im);
    for (let i = position - 1; i >= 0; i--) {
      const [sum, l] = [entryOf(V, i, j), member.get(i)];
      if (l === undefined) {
        const gap = { re: own.re - T.re(i, i), im: own.im - T.im(i, i) };
        const { re, im } = div(sum, modulus(gap) > 0 ? gap : { re: Number.EPSILON, im: 0 });
        V.set(i, j, re, im);
        gain(j, T, i, i, re, im);
      } else {
        S.set(l, j, sum.re, sum.im);
        V.set(i, j, 0, 0);
        gain(j, V, l, i, -sum.re, -sum.im);
      }
    }
  });
  return { V, S };
}
