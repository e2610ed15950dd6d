// Functions that make, join and measure matrices, as MATLAB has them.

import { McMillanError } from "../../../errors.js";
import * as entry from "../../algebra/entry.js";
import * as matrix from "../../algebra/matrix.js";
import { checkLimit } from "../../limits.js";
import { remembered, stepOf } from "../models/cancellation.js";
import { blockDiagonal, joinModels, operateOnModels } from "../models/connections.js";
import { deferred } from "../models/delays.js";
import { exponential } from "../models/exponential.js";
import { asModels, sizeOfModel } from "../models/objects.js";
import { broadcast, kronecker, operate, simplest, transpose } from "../operators.js";
import { isBinary, power, toReal } from "../scalars.js";
import type { Scope } from "../scope.js";
import { flag, isEntry, isKind, isModelObject, toCount, toEntry, toMatrix, toVector, type Value } from "../value.js";
import { type Call, columnOf, matrices, type Run, results, rowOf, table, unreadForm } from "./builtin.js";
import { extreme } from "./elementary.js";

type Entry = entry.Entry;
type Matrix = matrix.Matrix;

/** Blocks side by side, or with `stacked` one below the other. */
export function join(blocks: readonly Value[], stacked: boolean, scope: Scope): Value {
  if (blocks.some(isModelObject)) return joinModels(blocks, stacked, scope);
  const all = matrices({ values: blocks, budget: scope.budget });
  // An empty block that does not fit is left out, as MATLAB does.
  const side = stacked ? "columns" : "rows";
  const size = all.find(({ entries }) => entries.length > 0)?.[side];
  const kept = all.filter((block) => size === undefined || block.entries.length > 0 || block[side] === size);
  return (stacked ? matrix.stacked : matrix.beside)(kept, scope.budget);
}

/** start, start + step, ... with `count` entries. */
export function progression(start: Entry, step: Entry, count: number, scope: Scope): Matrix {
  const { budget, tally } = scope;
  checkLimit("order", count);
  tally.drifts ||= !isBinary(start) || !isBinary(step);
  return rowOf(matrix.upTo(Math.max(count, 0)).map((k) => entry.add(start, entry.multiply(step, k, budget), budget)));
}

export function evenlySpaced({ values: [from, to, points], machine, scope, budget }: Call, usual: number): Matrix {
  const [start, count] = [toEntry(from, budget), toCount(points ?? usual, budget)];
  if (![from, to].every(isEntry) && machine.rules.references) throw new McMillanError("shape", "expected two numbers");
  if (count < 2) throw new McMillanError("shape", "evenly spaced points need to be at least two");
  scope.tally.floating = true;
  return progression(
    start,
    entry.divide(entry.subtract(toEntry(to, budget), start, budget), count - 1, budget),
    count,
    scope,
  );
}

export function powersOfTen(exponents: Matrix, scope: Scope): Matrix {
  return matrix.map(exponents, (x) => power(10, x, scope), scope.budget);
}

/** The one or two sizes among the arguments. */
export function sizesOf({ name, budget }: Call, values: readonly Value[]): number[] {
  const sizes = values.flatMap((value) => toVector(value, budget)).map((size) => toCount(size, budget));
  if (sizes.length < Math.max(values.length, 1) || sizes.length > 2)
    throw new McMillanError("shape", `${name} takes one or two sizes`);
  return sizes;
}

export function filled({ name, scope, budget }: Call, rows: number, columns: number): Matrix {
  scope.tally.floating = true;
  if (/^(?:sp)?(?:zeros|ones)/.test(name)) return matrix.filled(rows, columns, Number(name.includes("ones")), budget);
  return matrix.identity(rows, budget, columns);
}

/** The matrix with a vector on a diagonal, or that diagonal of a matrix. */
export function diagonal(call: Call): Matrix {
  const { budget } = call;
  const [value, shift = 0] = call.values;
  const [a, offset] = [toMatrix(value, budget), toEntry(shift, budget)];
  if (typeof offset !== "number" || !Number.isInteger(offset))
    throw new McMillanError("shape", "diag takes a vector and, at most, an integer offset");
  if (a.entries.length === 0 && offset !== 0) throw unreadForm(call);
  // Only Julia tells a row from a vector.
  if (Math.min(a.rows, a.columns) <= 1 && (call.machine.dialect !== "julia" || a.flat)) {
    const order = a.entries.length + Math.abs(offset);
    return matrix.tabulate(order, order, (i, j) => (j - i === offset ? a.entries[Math.min(i, j)] : 0), budget);
  }
  const [top, left] = [Math.max(-offset, 0), Math.max(offset, 0)];
  return columnOf(
    matrix.upTo(Math.max(Math.min(a.rows - top, a.columns - left), 0)).map((k) => matrix.get(a, top + k, left + k)),
  );
}

export function sizeOfValue(value: Value, { budget }: Scope): { rows: number; columns: number } {
  if (isModelObject(value)) return sizeOfModel(value);
  if (isKind(value, "cells")) return { rows: value.rows.length, columns: value.rows[0]?.length ?? 0 };
  return toMatrix(value, budget);
}

function countOf({ values, scope }: Call): number {
  const { rows, columns } = sizeOfValue(values[0], scope);
  return rows * columns;
}

function size(call: Call): Value {
  const { rows, columns } = sizeOfValue(call.values[0], call.scope);
  if (call.values.length > 1) return [rows, columns][toCount(call.values[1], call.budget) - 1] ?? 1;
  return call.outputs > 1 ? results([rows, columns], call) : rowOf([rows, columns]);
}

/** The entries in another shape, taken and laid down along the columns or, as NumPy does, along the rows. */
export function reshaped(call: Call, a: Matrix, rows: number, columns: number, alongRows: boolean): Matrix {
  if (
    rows * columns !== a.entries.length ||
    !Number.isInteger(rows) ||
    !Number.isInteger(columns) ||
    rows < 0 ||
    columns < 0
  )
    throw new McMillanError("shape", `${call.name} cannot change the number of entries`);
  const at = (i: number, j: number): Entry =>
    alongRows
      ? a.entries[i * columns + j]
      : matrix.get(a, (i + j * rows) % a.rows, Math.floor((i + j * rows) / a.rows));
  return matrix.tabulate(rows, columns, at, call.budget);
}

/** A function of all the entries of a vector. For a matrix the languages disagree. */
export function overVector(combine: (x: Entry, y: Entry, scope: Scope) => Entry): Run {
  return (call) => {
    const entries = toVector(call.values[0], call.budget);
    if (entries.length === 0 || call.outputs > 1) throw unreadForm(call);
    return entries.reduce((x, y) => combine(x, y, call.scope));
  };
}

function extremeOf(sign: 1 | -1): Run {
  return (call) => {
    const [a, b] = matrices(call);
    if (!b) return overVector(extreme(sign))(call);
    return simplest(broadcast(a, b, (x, y) => extreme(sign)(x, y, call.scope), call.scope));
  };
}

function determinantOf(call: Call): Value {
  const [a] = matrices(call);
  matrix.checkSquare(a);
  call.scope.tally.drifts = true;
  return matrix.eliminate(a, call.budget).determinant;
}

/** An exact rank is the one that doubles find only while the entries are few and of like sizes. */
function rankOf(call: Call): Value {
  const [a] = matrices(call);
  const sizes = Array.from<Entry, number>(a.entries, (x) => Math.abs(toReal(x, "the rank"))).filter((x) => x > 0);
  if (call.scope.tally.rounded || sizes.length > 100 || Math.max(...sizes) > 1e9 * Math.min(...sizes))
    throw new McMillanError("ambiguous", "this rank is ambiguous, as it depends on a tolerance");
  const { rank } = matrix.eliminate(a, call.budget);
  call.scope.tally.drifts = false;
  return rank;
}

function flipped(rows: boolean, columns: boolean): Run {
  return (call) => {
    const [a] = matrices(call);
    const order = (count: number, back: boolean): number[] =>
      back ? matrix.upTo(count).reverse() : matrix.upTo(count);
    return {
      ...a,
      ...matrix.select(a, order(a.rows, rows), order(a.columns, columns), call.budget),
    };
  };
}

export function blocksOnDiagonal(values: readonly Value[], scope: Scope): Value {
  const { budget } = scope;
  if (!values.some(isModelObject)) return matrix.blockDiagonal(matrices({ values, budget }), budget);
  const { models, dt } = asModels(values, scope);
  return deferred(models, scope, (parts) => blockDiagonal(parts, dt, budget));
}

export function inverted(a: Value, scope: Scope): Value {
  if (isModelObject(a)) return operateOnModels("/", 1, a, scope);
  scope.tally.drifts = true;
  return remembered(matrix.invert(toMatrix(a, scope.budget), scope.budget), stepOf("/", [1, a]));
}

const isVector = (a: Matrix): boolean => Math.min(a.rows, a.columns) <= 1;

export const ARRAYS = table({
  "eye speye zeros ones(rows columns?)": (call) => {
    const [rows, columns = rows] = sizesOf(call, call.values);
    return filled(call, rows, columns);
  },
  "diag(v k?)": diagonal,
  "blkdiag(block ...)": ({ values, scope }) => blocksOnDiagonal(values, scope),
  "horzcat(block ...)": ({ values, scope }) => join(values, false, scope),
  "vertcat(block ...)": ({ values, scope }) => join(values, true, scope),
  "transpose(a)": ({ values, machine, scope }) => machine.rules.transpose(values[0], false, scope),
  "ctranspose(a)": ({ values, machine, scope }) => machine.rules.transpose(values[0], true, scope),
  "inv(a)": ({ values, scope }) => inverted(values[0], scope),
  "det(a)": determinantOf,
  "rank(a)": rankOf,
  "expm(a)": (call) => exponential(matrices(call)[0], call.scope),
  "kron(a b)": ({ values: [a, b], scope, budget }) => kronecker(toMatrix(a, budget), toMatrix(b, budget), scope),
  "repmat(a rows columns?)": (call) => {
    const [rows, columns = rows] = sizesOf(call, call.values.slice(1));
    return kronecker(matrix.filled(rows, columns, 1, call.budget), matrices(call)[0], call.scope);
  },
  "reshape(a rows columns?)": (call) => {
    const [a, ...given] = matrices(call);
    // MATLAB's `[]` stands for the size that fits.
    const known = given.filter(({ entries }) => entries.length > 0);
    const sizes = sizesOf(call, known);
    if (known.length < given.length) sizes.splice(Number(known[0] === given[0]), 0, a.entries.length / sizes[0]);
    const [rows, columns = 1] = sizes;
    return { ...reshaped(call, a, rows, columns, false) };
  },
  "fliplr(a)": flipped(false, true),
  "flipud(a)": flipped(true, false),
  "flip(a)": (call) => {
    if (!isVector(matrices(call)[0])) throw unreadForm(call);
    return flipped(true, true)(call);
  },
  "linspace(start stop num?)": (call) => evenlySpaced(call, 100),
  "logspace(start stop num?)": (call) => {
    // These points would end at π, and not at its power of ten.
    if (call.values[1] === Math.PI) throw unreadForm(call);
    return powersOfTen(evenlySpaced(call, 50), call.scope);
  },
  "size(a dimension?)": size,
  "length(a)": ({ values, scope }) => {
    const { rows, columns } = sizeOfValue(values[0], scope);
    return rows * columns === 0 ? 0 : Math.max(rows, columns);
  },
  "numel(a)": (call) => {
    // To some tools a model is one object, whatever its channels.
    if (isModelObject(call.values[0]) && countOf(call) !== 1) throw unreadForm(call);
    return countOf(call);
  },
  "isempty(a)": (call) => flag(countOf(call) === 0),
  "sum(v)": overVector((x, y, scope) => toEntry(operate("+", x, y, scope), scope.budget)),
  "prod(v)": overVector((x, y, scope) => toEntry(operate("*", x, y, scope), scope.budget)),
  "max(a b?)": extremeOf(1),
  "min(a b?)": extremeOf(-1),
  "norm(v)": ({ values, scope, budget }) => {
    const v = columnOf(toVector(values[0], budget));
    return power(toEntry(operate("*", transpose(v, true, scope), v, scope), budget), 0.5, scope);
  },
});
