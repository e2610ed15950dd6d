// The scaling that makes all nonzero entries as alike as they can be, by least squares on their logarithms
// (Curtis and Reid, 1972; Ward, 1981). It undoes any change of units, but would raise noise to the level of data.
import type { Dense } from "../kernels/dense.js";
import { heap } from "../kernels/runtime.js";
import { hypot } from "./complex.js";

/** Exponents of two: row i was multiplied by 2^rows[i], column j by 2^columns[j], and E also by 2^frequency. */
export interface Exponents {
  readonly rows: number[];
  readonly columns: number[];
  frequency: number;
}

/** Entries this many bits below the largest are noise if a gap of the second width, wider than the rest, precedes them. */
const NOISE_BITS = 36;
const GAP_BITS = 20;

/** The nonzero entries of a matrix, with log₂ of their sizes. */
interface Entries {
  readonly row: Int32Array;
  readonly column: Int32Array;
  readonly log: Float64Array;
}

function entriesOf(a: Dense, offset: number): Entries {
  const [{ doubles }, { rows, columns, complex }, down] = [heap, a, a.down >> 3];
  const isZero = (at: number): boolean => doubles[at] === 0 && (!complex || doubles[at + 1] === 0);
  let count = 0;
  for (let j = 0; j < columns; j++)
    for (let i = 0, at = a.at(0, j) >>> 3; i < rows; i++, at += down) if (!isZero(at)) count++;
  const [row, column, log] = [new Int32Array(count), new Int32Array(count), new Float64Array(count)];
  for (let j = 0, k = 0; j < columns; j++) {
    for (let i = 0, at = a.at(0, j) >>> 3; i < rows; i++, at += down) {
      if (isZero(at)) continue;
      row[k] = offset + i;
      column[k] = offset + j;
      log[k++] = Math.log2(hypot(doubles[at], complex ? doubles[at + 1] : 0));
    }
  }
  return { row, column, log };
}

/** The logarithm from which the entries of a matrix are data. */
function leastData({ log }: Entries): number {
  const present = new Set<number>();
  for (let k = 0; k < log.length; k++) present.add(Math.floor(log[k]) | 0);
  const bits = [...present].sort((x, y) => y - x);
  const last = bits.findIndex((bit, k) => bit - bits[k + 1] >= GAP_BITS && bits[0] - bits[k + 1] >= NOISE_BITS);
  return last < 0 || bits[0] - bits[last] > GAP_BITS ? -Infinity : bits[last];
}

/** For M and E. Noise lies among data: a row or column that holds nothing else is in small units. */
function noiseLevels(parts: readonly Entries[], n: number): number[] {
  const levels = parts.map(leastData);
  if (levels.every((level) => level === -Infinity)) return levels;
  const [used, filled] = [new Set<number>(), new Set<number>()];
  const mark = (i: number, j: number, isData: boolean): void => {
    used.add(i).add(-1 - j);
    if (isData) filled.add(i).add(-1 - j);
  };
  for (const [part, { row, column, log }] of parts.entries())
    for (let k = 0; k < log.length; k++) mark(row[k], column[k], log[k] >= levels[part]);
  for (let k = 0; k < n; k++) mark(k, k, true);
  return used.size === filled.size ? levels : [-Infinity, -Infinity];
}

/** The entries of M − λ·diag(Iₙ, E, 0) that are neither zero nor plainly noise, as log₂ of their sizes. */
export class Pattern {
  readonly count: number;
  private readonly row: Int32Array;
  private readonly column: Int32Array;
  private readonly log: Float64Array;
  /** The entries from here on multiply λ. */
  private readonly leading: number = 0;
  private readonly rows: number;
  private readonly columns: number;
  private readonly n: number;

  constructor(m: Dense, n: number, e: Dense) {
    const parts = [entriesOf(m, 0), entriesOf(e, n)];
    const [levels, most] = [noiseLevels(parts, n), parts[0].log.length + parts[1].log.length + n];
    [this.row, this.column, this.log] = [new Int32Array(most), new Int32Array(most), new Float64Array(most)];
    let count = 0;
    for (const [part, { row, column, log }] of parts.entries()) {
      this.leading = count;
      for (let k = 0; k < log.length; k++) {
        if (!(log[k] >= levels[part])) continue;
        this.row[count] = row[k];
        this.column[count] = column[k];
        this.log[count++] = log[k];
      }
    }
    for (let k = 0; k < n; k++, count++) this.row[count] = this.column[count] = k;
    [this.count, this.rows, this.columns, this.n] = [count, m.rows, m.columns, n];
  }

  /** How many bits the entries lie below the largest of their matrix, in all, after this scaling. */
  depth({ rows, columns }: Exponents): number {
    const below = (from: number, to: number): number => {
      let top = -Infinity;
      let total = 0;
      for (let k = from; k < to; k++) {
        const log = this.log[k] + rows[this.row[k]] + columns[this.column[k]];
        top = Math.max(top, log);
        total += log;
      }
      return to > from ? top * (to - from) - total : 0;
    };
    return below(0, this.leading) + below(this.leading, this.count);
  }

  /**
   * Adds a figure for each entry to its row, its column and, in λ's coefficient, to the last unknown. The figure is
   * `ofLog` times its logarithm, and the sum of the same three entries of p.
   */
  private spread(ofLog: number, p: Float64Array): Float64Array {
    const { row, column, log, rows, leading, count } = this;
    const [sums, last] = [new Float64Array(p.length), p.length - 1];
    for (let k = 0; k < count; k++) {
      const x = ofLog * log[k] + p[row[k]] + p[rows + column[k]] + (k >= leading ? p[last] : 0);
      sums[row[k]] += x;
      sums[rows + column[k]] += x;
      if (k >= leading) sums[last] += x;
    }
    return sums;
  }

  /** By conjugate gradients on the normal equations, each step in proportion to the number of entries. */
  levelling(): Exponents {
    const { rows, columns, n } = this;
    const x = new Float64Array(rows + columns + 1);
    const dot = (a: Float64Array, b: Float64Array): number => {
      let sum = 0;
      for (let k = 0; k < a.length; k++) sum += a[k] * b[k];
      return sum;
    };
    const counts = this.spread(0, x.slice().fill(1, 0, rows));
    const residual = this.spread(-1, x);
    const weighted = residual.map((r, k) => r / (counts[k] || 1));
    const direction = weighted.slice();
    for (let step = 0, size = dot(residual, direction); step < 2 * x.length && size > 1e-6; step++) {
      const image = this.spread(0, direction);
      const [length, last] = [size / dot(direction, image), size];
      for (let k = 0; k < x.length; k++) {
        x[k] += length * direction[k];
        residual[k] -= length * image[k];
        weighted[k] = residual[k] / (counts[k] || 1);
      }
      size = dot(residual, weighted);
      for (let k = 0; k < x.length; k++) direction[k] = weighted[k] + (size / last) * direction[k];
    }
    // The identity stays, so its rows and columns get a similarity, and what λ would have got goes to the others.
    const frequency = x[x.length - 1];
    const state = (k: number): number => Math.round((x[k] - x[rows + k]) / 2);
    const other = (exponent: number): number => Math.round(exponent - (n > 0 ? frequency / 2 : 0));
    return {
      rows: Array.from({ length: rows }, (_, i) => (i < n ? state(i) : other(x[i]))),
      columns: Array.from({ length: columns }, (_, j) => (j < n ? -state(j) : other(x[rows + j]))),
      frequency: n > 0 ? 0 : Math.round(frequency),
    };
  }
}
