import { McMillanError } from "../../errors.js";
import { checkLimit } from "../limits.js";
import { raggedRow, sizeOf } from "../messages.js";
import type { Budget } from "./budget.js";
import * as entry from "./entry.js";

type Entry = entry.Entry;

/** Entry (i, j) is `entries[i * columns + j]`. */
export interface Matrix {
  readonly kind: "matrix";
  readonly rows: number;
  readonly columns: number;
  readonly entries: Float64Array | Entry[];
  /** Written without a second dimension, so it may serve as a row or as a column. */
  readonly flat?: boolean;
  /** A NumPy array, on which `*` and `**` act entry by entry. */
  readonly numpy?: boolean;
  /** A SymPy matrix, where one index runs along the rows. */
  readonly sympy?: boolean;
  /** The labels of a table. */
  readonly labels?: { readonly rows?: readonly string[]; readonly columns?: readonly string[] };
}

/** The matrix of `at(i, j)`. Its entries stay unboxed for as long as all are numbers. */
export function tabulate(rows: number, columns: number, at: (i: number, j: number) => Entry, budget?: Budget): Matrix {
  checkLimit("order", Math.max(rows, columns));
  budget?.spend(20 + (rows * columns) / 6);
  let unboxed = rows * columns > 64 ? new Float64Array(rows * columns) : undefined;
  let entries: Entry[] = [];
  for (let i = 0, k = 0; i < rows; i++) {
    for (let j = 0; j < columns; j++, k++) {
      const value = at(i, j);
      if (unboxed && typeof value === "number") {
        if (value !== 0) unboxed[k] = value;
        continue;
      }
      if (unboxed) {
        if (entry.isRatio(value)) checkLimit("entries", rows * columns);
        budget?.spend(2 * rows * columns);
        entries = Array.from(unboxed.subarray(0, k));
        unboxed = undefined;
      }
      entries.push(value);
    }
  }
  return { kind: "matrix", rows, columns, entries: unboxed ?? entries };
}

export function fromEntries(rows: number, columns: number, entries: Float64Array | Entry[]): Matrix {
  checkLimit("order", Math.max(rows, columns));
  return { kind: "matrix", rows, columns, entries };
}

export function get(a: Matrix, i: number, j: number): Entry {
  return a.entries[i * a.columns + j];
}

export function isConstant(a: Matrix): boolean {
  return a.entries instanceof Float64Array || !a.entries.some(entry.isRatio);
}

export function map(a: Matrix, change: (value: Entry) => Entry, budget: Budget): Matrix {
  const { rows, columns, entries } = a;
  return { ...a, ...tabulate(rows, columns, (i, j) => change(entries[i * columns + j]), budget) };
}

export function transpose(a: Matrix, budget?: Budget): Matrix {
  return tabulate(a.columns, a.rows, (i, j) => get(a, j, i), budget);
}

export function filled(rows: number, columns: number, value: number, budget: Budget): Matrix {
  checkLimit("order", Math.max(rows, columns));
  budget.spend(20 + (rows * columns) / 8);
  const entries = new Float64Array(rows * columns);
  return fromEntries(rows, columns, value === 0 ? entries : entries.fill(value));
}

export function identity(rows: number, budget: Budget, columns = rows): Matrix {
  const a = filled(rows, columns, 0, budget);
  for (let k = 0; k < Math.min(rows, columns); k++) a.entries[k * columns + k] = 1;
  return a;
}

/** Combines entry by entry. A 1×1 matrix stands for as many copies as are needed. */
export function zip(
  a: Matrix,
  b: Matrix,
  combine: (x: Entry, y: Entry, budget: Budget) => Entry,
  budget: Budget,
): Matrix {
  if (a.entries.length === 1) return map(b, (y) => combine(a.entries[0], y, budget), budget);
  if (b.entries.length === 1) return map(a, (x) => combine(x, b.entries[0], budget), budget);
  if (a.rows !== b.rows || a.columns !== b.columns) {
    throw new McMillanError("shape", `the sizes ${sizeOf(a)} and ${sizeOf(b)} do not match`);
  }
  return tabulate(a.rows, a.columns, (i, j) => combine(get(a, i, j), get(b, i, j), budget), budget);
}

export function add(a: Matrix, b: Matrix, budget: Budget): Matrix {
  return zip(a, b, entry.add, budget);
}

export function subtract(a: Matrix, b: Matrix, budget: Budget): Matrix {
  return zip(a, b, entry.subtract, budget);
}

export function scale(a: Matrix, factor: Entry, budget: Budget): Matrix {
  return map(a, (x) => entry.multiply(x, factor, budget), budget);
}

/** The entries at these rows and columns. */
export function select(a: Matrix, rows: readonly number[], columns: readonly number[], budget: Budget): Matrix {
  return tabulate(rows.length, columns.length, (i, j) => get(a, rows[i], columns[j]), budget);
}

/** 0, 1, ..., count − 1 */
export function upTo(count: number): number[] {
  return Array.from({ length: count }, (_, k) => k);
}

/** a·b, where a 1×1 matrix is a scalar. */
export function multiply(a: Matrix, b: Matrix, budget: Budget): Matrix {
  if (a.entries.length === 1 || b.entries.length === 1) return zip(a, b, entry.multiply, budget);
  return product(a, b, budget);
}

export function product(a: Matrix, b: Matrix, budget: Budget): Matrix {
  if (a.columns !== b.rows) {
    throw new McMillanError("shape", `a ${sizeOf(a)} matrix cannot multiply a ${sizeOf(b)} matrix`);
  }
  budget.spend((a.rows * a.columns * b.columns) / 8);
  const at = (i: number, j: number): Entry => {
    let sum: Entry = 0;
    for (let k = 0; k < a.columns; k++) {
      const x = get(a, i, k);
      if (x !== 0) sum = entry.add(sum, entry.multiply(x, get(b, k, j), budget), budget);
    }
    return sum;
  };
  return tabulate(a.rows, b.columns, at, budget);
}

export function checkSquare(a: Matrix): void {
  if (a.rows !== a.columns) throw new McMillanError("shape", `this needs a square matrix, not a ${sizeOf(a)} one`);
}

/** Gauss–Jordan elimination on [a, I]. */
export function invert(a: Matrix, budget: Budget): Matrix {
  checkSquare(a);
  const n = a.rows;
  budget.spend(n ** 3 / 8);
  const rows = Array.from({ length: n }, (_, i) =>
    Array.from({ length: 2 * n }, (_, j): Entry => (j < n ? get(a, i, j) : Number(j - n === i))),
  );
  for (let k = 0; k < n; k++) {
    const found = rows.findIndex((row, i) => i >= k && row[k] !== 0);
    if (found < 0) throw new McMillanError("singular", "this matrix is singular, so it has no inverse");
    const pivot = rows[found].map((x) => entry.divide(x, rows[found][k], budget, false));
    rows[found] = rows[k];
    rows[k] = pivot;
    for (const row of rows) {
      if (row === pivot || row[k] === 0) continue;
      const factor = entry.negate(row[k], budget);
      for (let j = k + 1; j < 2 * n; j++) row[j] = entry.add(row[j], entry.multiply(factor, pivot[j], budget), budget);
    }
  }
  return tabulate(n, n, (i, j) => rows[i][n + j], budget);
}

/** The rank, and the determinant if the matrix is square. */
export function eliminate(a: Matrix, budget: Budget): { rank: number; determinant: Entry } {
  budget.spend((a.rows * a.columns * Math.min(a.rows, a.columns)) / 8);
  const rows = upTo(a.rows).map((i) => upTo(a.columns).map((j) => get(a, i, j)));
  let determinant: Entry = 1;
  for (let j = 0; j < a.columns; j++) {
    const found = rows.findIndex((row) => row[j] !== 0);
    const [pivot] = found < 0 ? [] : rows.splice(found, 1);
    determinant = pivot ? entry.multiply(determinant, entry.multiply(pivot[j], (-1) ** found, budget), budget) : 0;
    for (const row of pivot ? rows.filter((other) => other[j] !== 0) : []) {
      const factor = entry.divide(row[j], pivot[j], budget, false);
      for (let k = j; k < a.columns; k++)
        row[k] = entry.subtract(row[k], entry.multiply(factor, pivot[k], budget), budget);
    }
  }
  return { rank: a.rows - rows.length, determinant };
}

export function power(a: Matrix, exponent: number, budget: Budget): Matrix {
  checkSquare(a);
  if (exponent < 0) return power(invert(a, budget), -exponent, budget);
  if (exponent <= 1) return exponent === 1 ? a : identity(a.rows, budget);
  const half = power(a, Math.floor(exponent / 2), budget);
  const square = multiply(half, half, budget);
  return exponent % 2 === 0 ? square : multiply(square, a, budget);
}

/** For each index along the joined blocks, its block and its index there. */
function spread(blocks: readonly Matrix[], side: "rows" | "columns"): [Matrix, number][] {
  const total = blocks.reduce((sum, block) => sum + block[side], 0);
  checkLimit("order", total);
  return blocks.flatMap((block) => Array.from({ length: block[side] }, (_, k): [Matrix, number] => [block, k]));
}

const hasSize = (a: Matrix): boolean => a.rows + a.columns > 0;

/** [a, b, ...] */
export function beside(all: readonly Matrix[], budget: Budget): Matrix {
  const blocks = all.filter(hasSize);
  const odd = blocks.find((block) => block.rows !== blocks[0].rows);
  if (odd) {
    throw new McMillanError("shape", `blocks of ${blocks[0].rows} and of ${odd.rows} rows cannot stand side by side`);
  }
  const from = spread(blocks, "columns");
  return tabulate(blocks[0]?.rows ?? 0, from.length, (i, j) => get(from[j][0], i, from[j][1]), budget);
}

/** [a; b; ...] */
export function stacked(all: readonly Matrix[], budget: Budget): Matrix {
  const blocks = all.filter(hasSize);
  const odd = blocks.findIndex((block) => block.columns !== blocks[0].columns);
  if (odd >= 0) throw raggedRow(odd, blocks[odd].columns, blocks[0].columns);
  const from = spread(blocks, "rows");
  return tabulate(from.length, blocks[0]?.columns ?? 0, (i, j) => get(from[i][0], from[i][1], j), budget);
}

export function blockDiagonal(blocks: readonly Matrix[], budget: Budget): Matrix {
  // Copies, so that a block given twice is two blocks.
  const own = blocks.map((block) => ({ ...block }));
  const [down, across] = [spread(own, "rows"), spread(own, "columns")];
  const at = (i: number, j: number): Entry =>
    down[i][0] === across[j][0] ? get(down[i][0], down[i][1], across[j][1]) : 0;
  return tabulate(down.length, across.length, at, budget);
}
