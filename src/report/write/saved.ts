// A model as the variables of a .mat or .npz file: its matrices, or num and den, with dt and the names.
import { toDouble } from "../../../exact/rational.js";
import { McMillanError } from "../../errors.js";
import type { ObjectModel } from "../../input/model.js";
import type { Coefficient, Real } from "../notation.js";
import { type Heading, type Matrices, mapped, type Polynomial, type Table, type Writer, write } from "./listing.js";
import { type MatValue, matFile } from "./mat-file.js";
import { nameLists } from "./names.js";
import { type NumpyArray, npzFile } from "./npz-file.js";

export type SavedFormat = "mat" | "npz";

/** One format's arrays. */
interface Arrays<V> {
  matrix(table: Table<Coefficient>, complex: boolean): V;
  /** Each polynomial with its highest power first. */
  polynomials(table: Table<Polynomial>, complex: boolean): V;
  number(value: number): V;
  names(list: readonly string[]): V;
  file(variables: Readonly<Record<string, V>>): Uint8Array;
}

function doubleOf(x: Real): number {
  if (typeof x === "number") return x;
  const value = toDouble(x);
  if (Number.isFinite(value) && (value !== 0 || x.n === 0n)) return value;
  throw new McMillanError(
    "limit",
    "a number of the model is out of the range of doubles; write a script or JSON, which hold it",
  );
}

function doubles(values: readonly Coefficient[], complex: boolean): { re: Float64Array; im?: Float64Array } {
  const parts = values.map((x) => (typeof x !== "number" && "re" in x ? x : { re: x, im: 0 }));
  const part = (name: "re" | "im"): Float64Array => Float64Array.from(parts, (x) => doubleOf(x[name]));
  return { re: part("re"), ...(complex && { im: part("im") }) };
}

const byColumns = <X>({ columns, cells }: Table<X>): X[] =>
  Array.from({ length: columns }, (_, j) => cells.map((row) => row[j])).flat();

const MAT: Arrays<MatValue> = {
  matrix: (table, complex) => ({ size: [table.rows, table.columns], ...doubles(byColumns(table), complex) }),
  polynomials: (table, complex) => ({
    size: [table.rows, table.columns],
    cells: byColumns(table).map((p) => ({ size: [1, p.length], ...doubles(p.toReversed(), complex) })),
  }),
  number: (value) => value,
  // SciPy counts characters and MATLAB counts UTF-16 units, so neither could read the other's pairs of them.
  names: (list) => ({
    size: [1, list.length],
    cells: list.map((name) => name.replace(/[\u{10000}-\u{10ffff}]/gu, "\ufffd")),
  }),
  file: matFile,
};

const NPZ: Arrays<NumpyArray> = {
  matrix: ({ rows, columns, cells }, complex) => ({ shape: [rows, columns], ...doubles(cells.flat(), complex) }),
  polynomials({ rows, columns, cells }, complex) {
    const length = cells.flat().reduce((most, p) => Math.max(most, p.length), 1);
    const padded = cells.flat().flatMap((p) => Array.from({ length }, (_, k) => p[length - 1 - k] ?? 0));
    return { shape: [rows, columns, length], ...doubles(padded, complex) };
  },
  number: (value) => ({ shape: [], re: Float64Array.of(value) }),
  names: (list) => list,
  file: npzFile,
};

function writerOf<V>(arrays: Arrays<V>): Writer<Uint8Array> {
  const saved = (variables: [string, V][], heading: Heading): Uint8Array =>
    arrays.file({
      ...Object.fromEntries(variables),
      ...(heading.dt !== 0 && { dt: arrays.number(heading.dt) }),
      ...Object.fromEntries(nameLists(heading).map(([key, list]) => [key, arrays.names(list)])),
    });
  const constants = (matrices: Matrices, heading: Heading): Uint8Array =>
    saved(
      Object.entries(matrices).map(([name, table]) => [name, arrays.matrix(table, heading.complex)]),
      heading,
    );
  return {
    entries: (R, heading) =>
      saved(
        (["num", "den"] as const).map((name) => [
          name,
          arrays.polynomials(
            mapped(R, (ratio) => ratio[name]),
            heading.complex,
          ),
        ]),
        heading,
      ),
    system: constants,
    pencil: constants,
    fraction() {
      throw new McMillanError(
        "option",
        "a .mat or .npz file holds a system or entries; write a fraction as a script or as JSON",
      );
    },
  };
}

/** Exact numbers are rounded to the nearest doubles. */
export function savedModel(model: ObjectModel, format: SavedFormat): Uint8Array {
  return write({ ...model }, format === "mat" ? writerOf(MAT) : writerOf(NPZ));
}
