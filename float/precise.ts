// A sparse pencil in double-double numbers, column by column, as the kernels take it.
import type { Dense } from "../kernels/dense.js";
import { heap, kernels, reserve, scoped } from "../kernels/runtime.js";
import { byRows } from "./batch.js";
import type { Complex } from "./complex.js";
import type { SparsePencil } from "./sparse.js";

/** What each entry lacks of its true value. */
export interface LowParts {
  readonly re: Float64Array;
  readonly im: Float64Array;
}

export function integersAt(address: number, length: number): Int32Array {
  return new Int32Array(heap.doubles.buffer, address, length);
}

export class PreciseColumns {
  readonly order: number;
  /** Addresses, as `eliminateSparse` describes them. */
  readonly starts: number;
  readonly rows: number;
  readonly entries: number;

  /** Row and column k move to `position[k]`. */
  constructor({ order, row, column, isLeading, re, im }: SparsePencil, low: LowParts, position?: Int32Array) {
    const place = position ?? Int32Array.from({ length: order }, (_, k) => k);
    this.order = order;
    [this.starts, this.rows, this.entries] = [8 * order + 4, 4 * row.length, 32 * row.length].map(reserve);
    const [starts, rows] = [integersAt(this.starts, 2 * order + 1).fill(0), integersAt(this.rows, row.length)];
    for (let k = 0; k < row.length; k++) starts[2 * place[column[k]] + isLeading[k]]++;
    for (let list = 1; list < starts.length; list++) starts[list] += starts[list - 1];
    const { doubles } = heap;
    for (let k = 0; k < row.length; k++) {
      const at = --starts[2 * place[column[k]] + isLeading[k]];
      const to = this.entries / 8 + 4 * at;
      rows[at] = place[row[k]];
      doubles[to] = re[k] + low.re[k];
      doubles[to + 1] = im[k] + low.im[k];
      doubles[to + 2] = re[k] - doubles[to] + low.re[k];
      doubles[to + 3] = im[k] - doubles[to + 1] + low.im[k];
    }
  }

  /** (M − z·N)·x for each complex column x of X and its z, rounded once. O(entries) for each. */
  residuals(X: Dense, values: readonly Complex[]): Dense {
    const { order, starts, rows, entries } = this;
    const result = byRows(1, order, X.columns);
    scoped(() => {
      const work = reserve(32 * order);
      for (const [j, { re, im }] of values.entries())
        kernels.residualSparse(
          order,
          starts,
          rows,
          entries,
          re,
          im,
          X.at(0, j),
          X.down,
          result.at(0, j),
          result.down,
          work,
        );
    });
    return result;
  }
}
