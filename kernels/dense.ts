import { allocate, heap, kernels, reserve, scoped, zeroAddress } from "./runtime.js";

/** Bytes from one column to the next. Long ones span an odd number of cache lines, so that a row does not evict itself. */
export function strideFor(complex: 0 | 1, rows: number): number {
  const bytes = rows * (8 << complex);
  return rows < 32 ? bytes : (Math.ceil(bytes / 64) | 1) * 64;
}

/** A view of doubles, complex doubles or residues in the kernels' memory. Strides are in bytes. */
export class Dense {
  declare readonly complex: 0 | 1;
  declare readonly address: number;
  declare readonly rows: number;
  declare readonly columns: number;
  declare readonly down: number;
  declare readonly across: number;

  constructor(complex: 0 | 1, address: number, rows: number, columns: number, down: number, across: number) {
    this.complex = complex;
    this.address = address;
    this.rows = rows;
    this.columns = columns;
    this.down = down;
    this.across = across;
  }

  /** Stored by columns. */
  static zeros(complex: 0 | 1, rows: number, columns: number): Dense {
    const across = strideFor(complex, rows);
    return new Dense(complex, allocate(across * columns), rows, columns, 8 << complex, across);
  }

  static identity(complex: 0 | 1, n: number): Dense {
    const result = Dense.zeros(complex, n, n);
    for (let k = 0; k < n; k++) result.set(k, k, 1);
    return result;
  }

  /** Zeros laid out like this matrix, so that a product of the two runs along contiguous entries. */
  blank(rows: number, columns: number): Dense {
    const byColumns = this.down <= this.across;
    return byColumns ? Dense.zeros(this.complex, rows, columns) : Dense.zeros(this.complex, columns, rows).transpose();
  }

  at(i: number, j: number): number {
    return this.address + i * this.down + j * this.across;
  }

  re(i: number, j: number): number {
    return heap.doubles[this.at(i, j) >>> 3];
  }

  im(i: number, j: number): number {
    return this.complex ? heap.doubles[(this.at(i, j) >>> 3) + 1] : 0;
  }

  set(i: number, j: number, re: number, im = 0): void {
    const index = this.at(i, j) >>> 3;
    heap.doubles[index] = re;
    if (this.complex) heap.doubles[index + 1] = im;
  }

  block(top: number, bottom: number, left: number, right: number): Dense {
    return new Dense(this.complex, this.at(top, left), bottom - top, right - left, this.down, this.across);
  }

  transpose(): Dense {
    return new Dense(this.complex, this.address, this.columns, this.rows, this.across, this.down);
  }

  reverse(): Dense {
    const last = this.at(this.rows - 1, this.columns - 1);
    return new Dense(this.complex, last, this.rows, this.columns, -this.down, -this.across);
  }
}

export function copy(from: Dense, to: Dense): void {
  kernels.copy(to.complex, to.rows, to.columns, from.address, from.down, from.across, to.address, to.down, to.across);
}

/** A copy stored by columns. */
export function clone(a: Dense): Dense {
  const across = strideFor(a.complex, a.rows);
  const result = new Dense(a.complex, reserve(across * a.columns), a.rows, a.columns, 8 << a.complex, across);
  copy(a, result);
  return result;
}

/** The conjugate transpose, stored by columns. */
export function adjoint(a: Dense): Dense {
  const result = clone(a.transpose());
  const { rows, columns, address, down, across } = result;
  if (a.complex) kernels.scale(0, rows, columns, address + 8, down, across, -1);
  return result;
}

/** A complex copy stored by columns. */
export function widened(a: Dense): Dense {
  const result = Dense.zeros(1, a.rows, a.columns);
  copy(a, a.complex ? result : partOf(result, 0));
  return result;
}

/** The real (0) or imaginary (1) parts of a complex matrix, as a real view that is only ever copied. */
export function partOf(a: Dense, part: 0 | 1): Dense {
  return new Dense(0, a.address + 8 * part, a.rows, a.columns, a.down, a.across);
}

export function clear(a: Dense): void {
  kernels.copy(a.complex, a.rows, a.columns, zeroAddress(), 0, 0, a.address, a.down, a.across);
}

/** C += sign·A·B, where a factor whose `conjugate` is −1 is conjugated. */
export function addProduct(c: Dense, a: Dense, b: Dense, sign: number, conjugateA = 1, conjugateB = 1): void {
  // biome-ignore format: one line for each operand
  kernels.multiply(
    c.complex, c.rows, c.columns, a.columns, sign,
    a.address, a.down, a.across,
    b.address, b.down, b.across,
    c.address, c.down, c.across,
    conjugateA, conjugateB,
  );
}

/** Swaps each row i < count with the row that the i-th 32-bit integer at `pivots` names. */
export function swapRows(x: Dense, pivots: number, count: number): void {
  kernels.swapRows(x.complex, x.columns, x.address, x.down, x.across, pivots, count);
}

/** So many doubles stay in the cache on their way into a matrix. */
const BUFFER = 16384;

/** Fills a real or complex matrix from real values listed row by row. `convert` may first change them in place. */
export function fillRows(a: Dense, values: Float64Array, convert?: (address: number, count: number) => void): void {
  const band = Math.min(a.rows, Math.max(32, Math.floor(BUFFER / a.columns)));
  scoped(() => {
    const buffer = reserve(band * a.columns * 8);
    for (let top = 0; top < a.rows; top += band) {
      const height = Math.min(band, a.rows - top);
      heap.doubles.set(values.subarray(top * a.columns, (top + height) * a.columns), buffer / 8);
      convert?.(buffer, height * a.columns);
      kernels.copy(0, height, a.columns, buffer, a.columns * 8, 8, a.at(top, 0), a.down, a.across);
    }
  });
}

/** A·B, stored by columns. */
export function product(a: Dense, b: Dense): Dense {
  const result = Dense.zeros(a.complex, a.rows, b.columns);
  addProduct(result, a, b, 1);
  return result;
}
