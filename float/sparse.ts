import { addProduct, Dense } from "../kernels/dense.js";
import { heap, scoped } from "../kernels/runtime.js";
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
  for (let k = 0; k < row.length; k++) {
    const weight = isLeading[k] ? ofN : ofM;
    const at = result.at(row[k], column[k]) >>> 3;
    heap.doubles[at] += weight * re[k];
    if (complex) heap.doubles[at + 1] += weight * im[k];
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

/** −λN alone. */
export function leadingPart(pencil: SparsePencil): SparsePencil {
  const isKept = (_: number, k: number): boolean => pencil.isLeading[k] === 1;
  const [row, column] = [pencil.row, pencil.column].map((list) => list.filter(isKept));
  const [re, im, doubt] = [pencil.re, pencil.im, pencil.doubt].map((list) => list.filter(isKept));
  return { ...pencil, row, column, isLeading: pencil.isLeading.filter(isKept), re, im, doubt };
}

/** Zeros stored by rows, as `imagesOf` needs them. */
export function byRows(complex: 0 | 1, rows: number, columns: number): Dense {
  return Dense.zeros(complex, columns, rows).transpose();
}

/** The modulus of each entry. */
export function moduli(a: Dense): Dense {
  const result = byRows(0, a.rows, a.columns);
  for (let i = 0; i < a.rows; i++) for (let j = 0; j < a.columns; j++) result.set(i, j, hypot(a.re(i, j), a.im(i, j)));
  return result;
}

/** M·X and N·X, and by how much the doubt in M and in N can change each of their entries. */
export interface Images {
  readonly M: Dense;
  readonly N: Dense;
  readonly doubtOfM: Dense;
  readonly doubtOfN: Dense;
}

/** The tiled product is this many times faster for each entry than the loop over a list. */
const TILING_GAIN = 8;

/** Adds the images by dense products. */
function addFullImages(pencil: SparsePencil, X: Dense, sizes: Dense, images: Images): void {
  const { re, im, doubt } = pencil;
  const doubts = { ...pencil, complex: 0, re: doubt.map((share, k) => share * hypot(re[k], im[k])) } as const;
  for (const [name, ofM] of [
    ["M", 1],
    ["N", 0],
  ] as const) {
    scoped(() => {
      addProduct(images[name], combination({ ...pencil, complex: 1 }, ofM, 1 - ofM), X, 1);
      addProduct(images[`doubtOf${name}`], combination(doubts, ofM, 1 - ofM), sizes, 1);
    });
  }
}

/** X is complex and stored by rows. O(entries) for each of its columns. */
export function imagesOf(pencil: SparsePencil, X: Dense): Images {
  const { order, row, column, isLeading, re, im, doubt } = pencil;
  const width = X.columns;
  const sizes = moduli(X);
  const [M, N] = [0, 1].map(() => byRows(1, order, width));
  const [doubtOfM, doubtOfN] = [0, 1].map(() => byRows(0, order, width));
  if (width > TILING_GAIN && TILING_GAIN * row.length > 2 * order * order) {
    addFullImages(pencil, X, sizes, { M, N, doubtOfM, doubtOfN });
    return { M, N, doubtOfM, doubtOfN };
  }
  const { doubles } = heap;
  for (let k = 0; k < row.length; k++) {
    const a = re[k];
    const b = im[k];
    const weight = doubt[k] * hypot(a, b);
    const from = X.at(column[k], 0) >>> 3;
    const to = (isLeading[k] ? N : M).at(row[k], 0) >>> 3;
    const size = sizes.at(column[k], 0) >>> 3;
    const slack = (isLeading[k] ? doubtOfN : doubtOfM).at(row[k], 0) >>> 3;
    for (let j = 0; j < width; j++) {
      const x = doubles[from + 2 * j];
      const y = doubles[from + 2 * j + 1];
      doubles[to + 2 * j] += a * x - b * y;
      doubles[to + 2 * j + 1] += a * y + b * x;
      doubles[slack + j] += weight * doubles[size + j];
    }
  }
  return { M, N, doubtOfM, doubtOfN };
}
