import { addProduct, Dense } from "../kernels/dense.js";
import { heap } from "../kernels/runtime.js";
import { byRows, moduli, suitedTo } from "./batch.js";
import { hypot } from "./complex.js";

/** A square M − λN as a list of its nonzero entries. One position may occur once for M and once for N. */
export interface SparsePencil {
  readonly order: number;
  readonly complex: 0 | 1;
  readonly row: Int32Array;
  readonly column: Int32Array;
  /** 1 for an entry of N. */
  readonly isLeading: Uint8Array;
  readonly re: Float64Array;
  readonly im: Float64Array;
  /** The share of itself by which each entry may be off. */
  readonly doubt: Float64Array;
}

/** ofM·M + ofN·N. */
export function combination(pencil: SparsePencil, ofM: number, ofN: number): Dense {
  const { order, complex, row, column, isLeading, re, im } = pencil;
  const result = Dense.zeros(complex, order, order);
  const [{ doubles }, first, across] = [heap, result.address >>> 3, result.across >>> 3];
  for (let k = 0; k < row.length; k++) {
    const weight = isLeading[k] ? ofN : ofM;
    if (weight === 0) continue;
    const at = first + (row[k] << complex) + column[k] * across;
    doubles[at] += weight * re[k];
    if (complex) doubles[at + 1] += weight * im[k];
  }
  return result;
}

export function hasIdentityLeading({ order, row, column, isLeading, re, im }: Omit<SparsePencil, "doubt">): boolean {
  let count = 0;
  for (let k = 0; k < row.length; k++) {
    if (!isLeading[k]) continue;
    if (row[k] !== column[k] || re[k] !== 1 || im[k] !== 0) return false;
    count++;
  }
  return count === order;
}

/** The columns that λ does not enter, and those that it does. */
export function splitColumns({ order, column, isLeading }: SparsePencil): number[][] {
  const isEntered = new Uint8Array(order);
  for (let k = 0; k < column.length; k++) isEntered[column[k]] |= isLeading[k];
  return [0, 1].map((wanted) => [...isEntered.keys()].filter((j) => isEntered[j] === wanted));
}

/** The tiled product is this many times faster for each entry than the loop over a list. */
const TILING_GAIN = 8;

/** X ↦ A·X, for vectors that are stored by rows. It lives in the scope in which it was made. */
export type Operator = (X: Dense) => Dense;

/** M, or N if `leading` is 1. O(entries) for each vector. */
export function operatorOf(pencil: SparsePencil, leading: 0 | 1): Operator {
  const { order, complex, row, column, isLeading, re, im } = pencil;
  let count = 0;
  for (let k = 0; k < row.length; k++) if (isLeading[k] === leading) count++;
  const full = TILING_GAIN * count > order * order ? combination(pencil, 1 - leading, leading) : null;
  const own = new Int32Array(full ? 0 : count);
  for (let k = 0, at = 0; at < own.length; k++) if (isLeading[k] === leading) own[at++] = k;
  return (X) => {
    const result = byRows(X.complex, order, X.columns);
    if (full) addProduct(suitedTo(full, result), full, suitedTo(full, X), 1);
    const [{ doubles }, width] = [heap, X.columns << X.complex];
    for (let at = 0; at < own.length; at++) {
      const k = own[at];
      const from = X.at(column[k], 0) >>> 3;
      const to = result.at(row[k], 0) >>> 3;
      for (let j = 0, a = re[k]; j < width; j++) doubles[to + j] += a * doubles[from + j];
      for (let j = 0, b = im[k]; complex && b !== 0 && j < width; j += 2) {
        doubles[to + j] -= b * doubles[from + j + 1];
        doubles[to + j + 1] += b * doubles[from + j];
      }
    }
    return result;
  };
}

/** M·X and N·X, and by how much the doubt in M and in N can change each of their entries. */
export interface Images {
  readonly M: Dense;
  readonly N: Dense;
  readonly doubtOfM: Dense;
  readonly doubtOfN: Dense;
}

/** The real pencil of the amounts by which the entries may be off. */
export function doubtsOf(pencil: SparsePencil): SparsePencil {
  const { re, im, doubt } = pencil;
  const amounts = new Float64Array(re.length);
  for (let k = 0; k < re.length; k++) amounts[k] = doubt[k] * hypot(re[k], im[k]);
  return { ...pencil, complex: 0, re: amounts };
}

export function imaging(pencil: SparsePencil): (X: Dense) => Images {
  const [M, N, doubtOfM, doubtOfN] = [pencil, doubtsOf(pencil)].flatMap((a) => [operatorOf(a, 0), operatorOf(a, 1)]);
  return (X) => {
    const sizes = moduli(X);
    return { M: M(X), N: N(X), doubtOfM: doubtOfM(sizes), doubtOfN: doubtOfN(sizes) };
  };
}
