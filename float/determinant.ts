// det(M − zN) of a sparse pencil, by elimination in double-double arithmetic. Elimination keeps the zeros and respects
// the small entries, and the sixteen spare digits pay for growth and for ill-conditioned roots.
import { heap, kernels, reserve, scoped } from "../kernels/runtime.js";
import { type Complex, hypot, mul } from "./complex.js";
import { integersAt, type LowParts, PreciseColumns } from "./precise.js";
import type { SparsePencil } from "./sparse.js";

/** (re + i·im)·2^exponent. */
export interface Scaled extends Complex {
  readonly exponent: number;
}

/** a·factor, with the size moved into the exponent once it nears the end of the range. */
export function timesScaled(a: Scaled, factor: Complex): Scaled {
  const { re, im } = mul(a, factor);
  const size = hypot(re, im);
  const shift = size > 2 ** -64 && size < 2 ** 64 ? 0 : Math.max(Math.round(Math.log2(size)), -1000);
  return shift
    ? { re: re * 2 ** -shift, im: im * 2 ** -shift, exponent: a.exponent + shift }
    : { re, im, exponent: a.exponent };
}

/** Sorts a permutation by swaps, and returns its sign. */
function sortInPlace(image: Int32Array): number {
  let sign = 1;
  for (let k = 0; k < image.length; k++) {
    for (let other = image[k]; other !== k; other = image[k], sign = -sign) {
      image[k] = image[other];
      image[other] = other;
    }
  }
  return sign;
}

/** Evaluates the determinant at one point after another, taking the diagonal's pivots in the given order where it can. */
export class Determinant {
  private readonly columns: PreciseColumns;
  /** The largest entry of each row, in M and in N. */
  private readonly largest: readonly [Float64Array, Float64Array];

  constructor(pencil: SparsePencil, low: LowParts, pivots: Int32Array) {
    const { order, row, isLeading, re, im } = pencil;
    const position = new Int32Array(order);
    for (const [step, pivot] of pivots.entries()) position[pivot] = step;
    this.columns = new PreciseColumns(pencil, low, position);
    this.largest = [new Float64Array(order), new Float64Array(order)];
    for (let k = 0; k < row.length; k++) {
      const largest = this.largest[isLeading[k]];
      largest[position[row[k]]] = Math.max(largest[position[row[k]]], hypot(re[k], im[k]));
    }
  }

  /** At z + low. */
  at(z: Complex, low: Complex): Scaled {
    const [{ order: n, starts, rows, entries }, { largest }] = [this.columns, this];
    return scoped(() => {
      const room = (n * (n + 1)) / 2;
      const [point, weights, work, factorRows, factor, pivotRows, pivots] = [
        32,
        8 * n,
        96 * n + 32,
        4 * room,
        32 * room,
        4 * n,
        16 * n,
      ].map(reserve);
      const { doubles } = heap;
      doubles.set([z.re, z.im, low.re, low.im], point / 8);
      for (let i = 0; i < n; i++)
        doubles[weights / 8 + i] = 1 / Math.max(largest[0][i], hypot(z.re, z.im) * largest[1][i]);
      if (
        !kernels.eliminateSparse(n, starts, rows, entries, point, weights, work, factorRows, factor, pivotRows, pivots)
      )
        return { re: 0, im: 0, exponent: 0 };
      let product: Scaled = { re: sortInPlace(integersAt(pivotRows, n)), im: 0, exponent: 0 };
      for (let at = pivots / 8; at < pivots / 8 + 2 * n; at += 2)
        product = timesScaled(product, { re: doubles[at], im: doubles[at + 1] });
      return product;
    });
  }
}
