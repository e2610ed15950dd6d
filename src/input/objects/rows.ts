import { DecimalPair } from "../../../exact/gaussian.js";
import { McMillanError } from "../../errors.js";
import type { Scope } from "../evaluate/scope.js";
import { checkLimit } from "../limits.js";
import { located, raggedRow, sizeOf } from "../messages.js";
import type { MatrixObject } from "../model.js";
import { PairedData } from "../paired.js";
import type { Coefficient, ConstantData } from "../problem.js";
import { newNumbers } from "../scratch.js";
import { describe, isList, isObject, readScalar } from "./scalar.js";

/** A matrix whose shape is checked and whose entries are not. */
export interface Rows {
  readonly rows: number;
  readonly columns: number;
  row(i: number): ArrayLike<unknown>;
}

/** An ml-matrix `Matrix` or view, from any copy of that package, or what `structuredClone` leaves of one. */
export function isMatrixObject(value: unknown): value is MatrixObject & { readonly data?: unknown } {
  const isSize = (size: unknown): boolean => Number.isInteger(size) && (size as number) >= 0;
  const hasEntries = isObject(value) && (typeof value.get === "function" || Array.isArray(value.data));
  return hasEntries && isSize(value.rows) && isSize(value.columns);
}

export function readRows(value: unknown, name: string): Rows {
  if (isMatrixObject(value)) {
    const { rows, columns } = value;
    checkLimit("order", Math.max(rows, columns), { entry: name });
    if (typeof value.get !== "function" && rows > 0) {
      const table = readRows(value.data, name);
      if (table.rows === rows && table.columns === columns) return table;
      throw new McMillanError("shape", `its data is ${sizeOf(table)}, and not ${sizeOf(value)}`, { entry: name });
    }
    const row = (i: number): unknown[] => {
      const entries = new Array<unknown>(columns);
      for (let j = 0; j < columns; j++) entries[j] = value.get(i, j);
      return entries;
    };
    return { rows, columns, row };
  }
  if (!isList(value)) {
    throw new McMillanError("model", `expected an array of rows, but found ${describe(value)}`, { entry: name });
  }
  checkLimit("order", value.length, { entry: name });
  const table = value as ArrayLike<ArrayLike<unknown>>;
  const columns = table[0]?.length ?? 0;
  for (let i = 0; i < table.length; i++) {
    const row = table[i];
    if (isList(row) && row.length === columns) continue;
    const place = { entry: `${name}[${i}]` };
    if (isList(row)) throw raggedRow(i, row.length, columns, place);
    throw new McMillanError("shape", `expected a row, as in [[1, 2], [3, 4]], but found ${describe(row)}`, place);
  }
  checkLimit("order", columns, { entry: name });
  return { rows: table.length, columns, row: (i) => table[i] };
}

/** Copies the finite numbers that a row starts with, and returns how many they are. */
function copyNumbers(row: ArrayLike<unknown>, target: Float64Array, offset: number): number {
  for (let j = 0; j < row.length; j++) {
    const x = row[j];
    if (typeof x !== "number" || !Number.isFinite(x)) return j;
    target[offset + j] = x + 0;
  }
  return row.length;
}

/** Reads on from entry `start`, where `numbers` holds those before it. */
function readRest(
  { rows, columns, row }: Rows,
  name: string,
  scope: Scope,
  numbers: Float64Array,
  start: number,
): ConstantData {
  let imaginary: Float64Array | undefined;
  let mixed: Coefficient[] | undefined;
  const plain = (): ConstantData =>
    imaginary ? new PairedData(rows, columns, numbers, imaginary) : { rows, columns, entries: numbers };
  let k = start;
  try {
    while (k < numbers.length) {
      const entries = row(Math.floor(k / columns));
      for (let j = k % columns; j < columns; j++, k++) {
        const entry = readScalar(entries[j], scope);
        if (!mixed && typeof entry === "number") numbers[k] = entry;
        else if (!mixed && entry instanceof DecimalPair) {
          imaginary ??= newNumbers(numbers.length).fill(0);
          numbers[k] = entry.x;
          imaginary[k] = entry.y;
        } else {
          mixed ??= Array.from(plain().entries.slice(0, k));
          mixed.push(entry);
        }
      }
    }
  } catch (error) {
    throw located(error, { entry: `${name}[${Math.floor(k / columns)}][${k % columns}]` });
  }
  return mixed ? { rows, columns, entries: mixed } : plain();
}

export function readConstant(value: unknown, name: string, scope: Scope): ConstantData {
  const given = readRows(value, name);
  const { rows, columns } = given;
  const entries = newNumbers(rows * columns);
  let count = 0;
  for (let i = 0; i < rows && count === i * columns; i++) count += copyNumbers(given.row(i), entries, count);
  scope.tally.noteNumbers(entries, count);
  return count === entries.length ? { rows, columns, entries } : readRest(given, name, scope, entries, count);
}
