// Scaling by powers of two, which rounds nothing, so that no row or column hides below the norm of the rest.
import { clone, copy, Dense } from "../kernels/dense.js";
import { kernels, scoped } from "../kernels/runtime.js";
import { hypot } from "./complex.js";
import { norm, scaleInPlace } from "./scale.js";
import { type Exponents, Pattern } from "./units.js";

const MAX_SWEEPS = 50;
/** One scaling is clearly better if it raises the entries by a bit each, and by this many more in all. */
const CLEARLY = 8;
/** Beside its inputs and outputs, A may keep this many times the norm that it would have if balanced alone. */
const SLACK = 4;

type Range = readonly [from: number, to: number];

function rowNorm(a: Dense, i: number): number {
  return i < a.rows ? kernels.norm(a.complex, a.columns, 1, a.at(i, 0), a.across, 0) : 0;
}

function scaleRow(a: Dense, i: number, exponent: number): void {
  if (i < a.rows) scaleInPlace(a.block(i, i + 1, 0, a.columns).transpose(), exponent);
}

/** The exponent that takes `size` to `target`, or 0 when they are already close. */
function correction(size: number, target: number, share = 1): number {
  if (!(size > 0 && target > 0)) return 0;
  const exponent =
    share * (Math.log2(Math.min(target, Number.MAX_VALUE)) - Math.log2(Math.min(size, Number.MAX_VALUE)));
  return Math.abs(exponent) < 0.77 ? 0 : Math.round(exponent);
}

/** Brings rows `from` up to `to` to the norm `target`, counting E's rows with them. True if any moved. */
function levelRows(m: Dense, n: number, e: Dense, [from, to]: Range, target: number, exponents: number[]): boolean {
  let moved = false;
  for (let i = from; i < to; i++) {
    const exponent = correction(hypot(rowNorm(m, i), rowNorm(e, i - n)), target);
    if (exponent === 0) continue;
    scaleRow(m, i, exponent);
    scaleRow(e, i - n, exponent);
    exponents[i] += exponent;
    moved = true;
  }
  return moved;
}

/** The upper quartile of the sizes of A's rows and columns, which a few fast states do not move. */
function typicalRow(a: Dense): number {
  const sizes = Array.from({ length: a.rows }, (_, i) => Math.max(rowNorm(a, i), rowNorm(a.transpose(), i)));
  const nonzero = sizes.filter((size) => size > 0).sort((x, y) => x - y);
  return nonzero[(3 * nonzero.length) >> 2] ?? Infinity;
}

/**
 * Inputs and outputs are as large as the fastest states, and each sweep would pass a little of that on along the slow
 * ones, until A is graded over dozens of decades and its eigenvalues are lost. So they may raise the row or column of
 * a state in A only to the size of its other side, or of a typical row.
 */
function restrained(exponent: number, a: Dense, i: number, typical: number): number {
  const [row, column] = [rowNorm(a, i), rowNorm(a.transpose(), i)];
  const [rising, other] = exponent > 0 ? [row, column] : [column, row];
  const room = rising > 0 ? Math.ceil(Math.log2(Math.max(other, typical) / rising)) : Infinity;
  return Math.sign(exponent) * Math.max(0, Math.min(Math.abs(exponent), room));
}

/**
 * One pass of Osborne's similarity over the first n rows and columns; true if any moved. The diagonal counts
 * with `weight`, which stops a row of rounding errors from being raised to meet its column.
 */
function levelStates(m: Dense, n: number, weight: number, { rows, columns }: Exponents): boolean {
  const transposed = m.transpose();
  const typical = m.rows + m.columns > 2 * n ? typicalRow(m.block(0, n, 0, n)) : 0;
  let moved = false;
  for (let i = 0; i < n; i++) {
    const re = m.re(i, i);
    const im = m.im(i, i);
    m.set(i, i, re * weight, im * weight);
    let exponent = correction(rowNorm(m, i), rowNorm(transposed, i), 0.5);
    if (exponent !== 0 && typical) {
      m.set(i, i, 0, 0);
      exponent = restrained(exponent, m.block(0, n, 0, n), i, typical);
    }
    if (exponent !== 0) {
      scaleRow(m, i, exponent);
      scaleRow(transposed, i, -exponent);
      rows[i] += exponent;
      columns[i] -= exponent;
      moved = true;
    }
    m.set(i, i, re, im);
  }
  return moved;
}

function unscaled(m: Dense): Exponents {
  return { rows: new Array(m.rows).fill(0), columns: new Array(m.columns).fill(0), frequency: 0 };
}

/** A diagonal similarity that shrinks the norm of a square matrix before its eigenvalues are found. */
export function balanceMatrixInPlace(a: Dense): Exponents {
  const exponents = unscaled(a);
  for (let sweep = 0; sweep < MAX_SWEEPS && levelStates(a, a.rows, 1, exponents); sweep++);
  return exponents;
}

function balancedNorm(a: Dense): number {
  return scoped(() => {
    const alone = clone(a);
    balanceMatrixInPlace(alone);
    return norm(alone);
  });
}

/**
 * A similarity on the first n rows and columns, and every other row and column
 * brought to the norm of theirs. With n = 0, λ is scaled too, so that E is as large as the block of M beside it.
 */
function levelInPlace(m: Dense, n: number, e: Dense, exponents: Exponents): Exponents {
  const isDescriptor = n === 0 && e.rows > 0 && e.rows === e.columns;
  const aspect = n > 0 || isDescriptor ? 1 : Math.sqrt(m.rows / m.columns);
  const sides = [
    { a: m, leading: e, size: 1, exponents: exponents.rows },
    { a: m.transpose(), leading: e.transpose(), size: aspect, exponents: exponents.columns },
  ];
  // Inputs and outputs as large as a coupling in wild units would hold it there.
  const ceiling = SLACK * balancedNorm(m.block(0, n, 0, n)) || Infinity;
  // What all rows have in common is cheaper to remove at once, unless that could push a small one out of range.
  const common = n === 0 ? correction(hypot(norm(m), norm(e)) / Math.sqrt(m.rows), 1) : 0;
  if (Math.abs(common) < 32) {
    for (const a of [m, e]) scaleInPlace(a, common);
    for (let i = 0; i < m.rows; i++) exponents.rows[i] += common;
  }
  for (let sweep = 0; sweep < MAX_SWEEPS && m.rows * m.columns > 0; sweep++) {
    const frequency = n === 0 && sweep < 4 ? correction(norm(e), norm(m.block(0, e.rows, 0, e.columns))) : 0;
    scaleInPlace(e, frequency);
    exponents.frequency += frequency;
    const target = Math.min(norm(m.block(0, n, 0, n)), ceiling) / Math.sqrt(n) || 1;
    const moved = sides.map(({ a, leading, size, exponents: found }) => {
      const states = levelRows(a, n, leading, [n, n + leading.rows], target * size, found);
      // Inputs and outputs as large as the states of a descriptor system would crowd them out of their rows.
      const others = a.rows - n - leading.rows;
      const share = isDescriptor ? 0.5 / Math.sqrt(others) : size;
      return levelRows(a, n, leading, [n + leading.rows, a.rows], target * share, found) || states;
    });
    if (!levelStates(m, n, 1 / 64, exponents) && !moved.includes(true)) break;
  }
  if (isDescriptor)
    for (const side of sides) levelRows(side.a, 0, side.leading, [e.rows, side.a.rows], 1, side.exponents);
  return exponents;
}

/** Whether at most this share of the entries is zero. */
function isFull(a: Dense, share = 0): boolean {
  let room = share * a.rows * a.columns;
  for (let j = 0; j < a.columns; j++)
    for (let i = 0; i < a.rows; i++) if (a.re(i, j) === 0 && a.im(i, j) === 0 && --room < 0) return false;
  return true;
}

/** M − λN for its eigenvalues alone. An M that is all but full leaves the levelling one resting point, whatever N is. */
export function balanceSquareInPlace(m: Dense, n: Dense): Exponents {
  return isFull(m, 1 / 16) ? levelInPlace(m, 0, n, unscaled(m)) : balancePencilInPlace(m, 0, n);
}

/**
 * Balances M − λ·diag(Iₙ, E, 0), keeping the identity. Among zeros, levelling the norms has many resting points, and
 * which it finds depends on the units. So it is also tried from the scaling that no change of units affects, and that
 * result is taken if it leaves the entries clearly nearer to the largest.
 */
export function balancePencilInPlace(m: Dense, n: number, e: Dense): Exponents {
  const order = Math.min(n + e.rows, n + e.columns);
  if (order === 0 || (isFull(m.block(0, order, 0, order)) && isFull(e))) return levelInPlace(m, n, e, unscaled(m));
  return scoped(() => {
    const [pattern, otherM, otherE] = [new Pattern(m, n, e), clone(m), clone(e)];
    const direct = levelInPlace(m, n, e, unscaled(m));
    const margin = CLEARLY + pattern.count;
    if (!(pattern.depth(direct) > margin)) return direct;
    const start = pattern.levelling();
    rescaleInPlace(otherM, n, otherE, start);
    const other = levelInPlace(otherM, n, otherE, start);
    if (!(pattern.depth(direct) - pattern.depth(other) > margin && Number.isFinite(norm(otherM) + norm(otherE))))
      return direct;
    copy(otherM, m);
    copy(otherE, e);
    return other;
  });
}

/** Repeats on another pencil of the same shape what balancing did to the first. */
export function rescaleInPlace(
  m: Dense,
  n: number,
  e: Dense,
  { rows, columns, frequency }: Record<"rows" | "columns", readonly number[]> & { frequency: number },
): void {
  const scaleEntries = (a: Dense, first: number, offset: number): void =>
    scoped(() => {
      // The kernel runs down contiguous entries.
      const byColumns = a.down === 8 << a.complex;
      const [x, down, across] = byColumns ? [a, rows, columns] : [a.transpose(), columns, rows];
      const exponents = Dense.zeros(0, x.rows, 1);
      for (let i = 0; i < x.rows; i++) exponents.set(i, 0, down[first + i]);
      for (let j = 0; j < x.columns; j++)
        kernels.scaleColumn(x.rows << x.complex, x.at(0, j), exponents.address, x.complex, across[first + j] + offset);
    });
  scaleEntries(m, 0, 0);
  scaleEntries(e, n, frequency);
}
