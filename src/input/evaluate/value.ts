import { McMillanError } from "../../errors.js";
import type { Budget } from "../algebra/budget.js";
import { narrow } from "../algebra/coefficient.js";
import * as entry from "../algebra/entry.js";
import * as matrix from "../algebra/matrix.js";
import { checkLimit } from "../limits.js";
import { printable, quoted, sizeOf } from "../messages.js";
import type { SignalNames } from "../model.js";
import type { Routine } from "./frames.js";
import type { Trace } from "./trace.js";

type Entry = entry.Entry;
type Matrix = matrix.Matrix;

/** `[a, b]`, which is a row, a matrix of rows or a table of polynomials, depending on its use. */
export interface List {
  readonly kind: "list";
  readonly items: readonly Value[];
  /** The items are rows, as in Python, and not blocks side by side. */
  readonly nested: boolean;
  /** How many lists deep this one is. */
  readonly depth: number;
  /** Its items and theirs, at every depth. A list that is held many times counts each time. */
  readonly size: number;
  /** How often it can still be gone through, if it is an iterator or a range. */
  readonly turns?: { left: number };
}

/** A cell array, row by row. */
export interface Cells {
  readonly kind: "cells";
  readonly rows: readonly (readonly Value[])[];
}

/** The sample time of a model: 0 in continuous time, and `UNSPECIFIED` if it is sampled at a rate that is not given. */
export type SampleTime = number;
export const UNSPECIFIED: SampleTime = -1;

export const TIME_KEY = /^(?:dt|ts|sample_?time)$/i;

/** The sample time that a number states: any negative one stands for a rate that is not given. */
export function statedTime(time: number): SampleTime {
  return time < 0 ? UNSPECIFIED : time;
}

/** Whether a variable such as `z^-1` is the inverse of the shift. */
export function isDelay(variable: string): boolean {
  return /^[zq](?:\^-1|\^\(-1\)|\*\*-1|⁻¹)$/.test(variable);
}

/** The sample time that the name of a variable implies. */
export function sampleTimeOf(variable = ""): SampleTime {
  return variable === "z" || variable === "q" || isDelay(variable) ? UNSPECIFIED : 0;
}

/** A model in state space. A null D is zero, and a null E the identity. */
export interface System extends SignalNames {
  readonly kind: "system";
  readonly A: Matrix;
  readonly B: Matrix;
  readonly C: Matrix;
  readonly D: Matrix | null;
  readonly E: Matrix | null;
  readonly dt: SampleTime;
  /** The states are ours. The script's own tool would have chosen others, so A, B and C may not be taken out. */
  readonly ownStates?: boolean;
  /** The second-order model that it is, for as long as it has this A and this B. */
  readonly structure?: { readonly A: Matrix; readonly B: Matrix; readonly parts: Posed["parts"] };
}

/** A `tf` or `zpk` object, as opposed to a matrix of expressions in a named variable. */
export interface Transfer extends SignalNames {
  readonly kind: "transfer";
  readonly matrix: Matrix;
  readonly dt: SampleTime;
  /** The coefficients of a single entry as the script's own tool holds them, with nothing cancelled or scaled. */
  readonly written?: entry.Ratio;
  /** A dead time in series. It makes the model irrational, until `pade` replaces it. */
  readonly delay?: Entry;
  /** For dead times that are not just in series: the model with approximations of an order. `matrix` has only its size. */
  readonly approximate?: (order: number) => System | Transfer;
  /** The properties that gave it dead times. */
  readonly delays?: readonly string[];
  /** It is a `zpk` object, whose coefficients the script's tool rescales at each step. */
  readonly factored?: boolean;
  /** It is SciPy's, whose `num` and `den` are single arrays. */
  readonly scipy?: boolean;
}

/** A model that scripts do not compute with, as the members of its object: a pencil, a polynomial or a pair. */
export interface Posed {
  readonly kind: "posed";
  readonly parts: Readonly<Record<string, Matrix | readonly Matrix[] | "eigenproblem">>;
}

export interface Words {
  readonly kind: "words";
  readonly text: string;
  /** Its rows, or the strings of an array that Octave would join. */
  readonly parts?: readonly string[];
}

/** A structure, a dictionary or an object. */
export interface Structure {
  readonly kind: "structure";
  readonly fields: ReadonlyMap<string, Binding>;
}

/** What an unknown value is known to be: a model, the eigenvalues of one, or other data. */
export type Nature = "model" | "spectrum" | "data" | "other" | "oversized";

/** What could not be read. It does no harm until something needs it, which then fails with its error. */
export interface Unknown {
  readonly kind: "unknown";
  readonly error: McMillanError;
  readonly nature?: Nature;
}

/** True, false, or with null Python's `None`. It is not a number, as `dt=True` shows. */
export interface Flag {
  readonly kind: "flag";
  readonly value: boolean | null;
}

/** Several values that keep their own traces, such as the results of one call. */
export interface Tuple {
  readonly kind: "tuple";
  readonly items: readonly Binding[];
}

/** A multiple of the identity that takes its size from what it meets: Julia's `I` and Scilab's `eye()`. */
export interface Identity {
  readonly kind: "identity";
  readonly factor: Entry;
}

/** The roots of a polynomial. They are never computed: `zpk` and `poly` need only the polynomial, and stay exact. */
export interface Roots {
  readonly kind: "roots";
  monic(): Entry;
}

/** A module, or a function of one, by its full path. */
export interface Library {
  readonly kind: "library";
  readonly path: string;
}

/** What an expression or a variable in a file stands for. */
export type Value =
  | Entry
  | Matrix
  | List
  | Cells
  | System
  | Transfer
  | Posed
  | Words
  | Structure
  | Unknown
  | Flag
  | Tuple
  | Identity
  | Roots
  | Library
  | Routine;

export const flag = (value: boolean | null): Flag => ({ kind: "flag", value });
export const wordsOf = (text: string): Words => ({ kind: "words", text });

/** A value under a name. */
export interface Binding {
  readonly value: Value;
  readonly trace: Trace;
  /** The line that last assigned it. */
  readonly line?: number;
  /** It is a parameter that the call left out. */
  readonly missing?: boolean;
  /** It was saved in a data file, which says this much about it. Only its first use decodes it. */
  readonly stored?: "model" | "structure" | "data";
}

export function unknown(error: McMillanError, nature?: Nature): Unknown {
  return { kind: "unknown", error, nature };
}

export function isModelObject(value: Value | undefined): value is System | Transfer {
  return isKind(value, "system") || isKind(value, "transfer");
}

export function isDelayed(value: Value | undefined): boolean {
  return isKind(value, "transfer") && Boolean(value.delay || value.approximate);
}

export function deadTime(): McMillanError {
  const advice = "end the script with G = pade(G, 2) for an approximation, which has poles and zeros of its own";
  return new McMillanError("not-rational", `a dead time (delay) is not rational; ${advice}`);
}

export function isEntry(value: Value): value is Entry {
  return typeof value === "number" || !("kind" in value);
}

export function isKind<K extends Exclude<Value, Entry>["kind"]>(
  value: Value | undefined,
  kind: K,
): value is Extract<Value, { kind: K }> {
  return value !== undefined && !isEntry(value) && value.kind === kind;
}

export function list(items: readonly Value[], nested: boolean): List {
  let [depth, size] = [1, items.length];
  for (const item of items)
    if (isKind(item, "list")) [depth, size] = [Math.max(depth, item.depth + 1), size + item.size];
  checkLimit("nesting", depth);
  return { kind: "list", items, nested, depth, size };
}

/** Pays for going through lists of lists, which a short text can make huge. */
export function spendOnNested(values: readonly Value[], budget: Budget): void {
  for (const value of values) if (isKind(value, "list") && value.depth > 1) budget.spend(value.size / 4);
}

/** A list as Python has it: its items are rows if all are lists or arrays. */
export function sequence(items: readonly Value[]): List {
  return list(items, items.length > 0 && items.every((item) => isKind(item, "list") || isKind(item, "matrix")));
}

/** The items side by side. */
function toRow(items: readonly Value[], budget: Budget): Matrix {
  if (items.every(isEntry))
    return { ...matrix.tabulate(Math.min(items.length, 1), items.length, (_, j) => items[j], budget), flat: true };
  return matrix.beside(
    items.map((item) => toMatrix(item, budget)),
    budget,
  );
}

function fromRows(items: readonly Value[], budget: Budget): Matrix {
  const rows = items.map((item) => {
    if (isKind(item, "list") && item.nested) {
      throw new McMillanError(
        "shape",
        "these lists are nested too deep for a matrix; name coefficient lists num and den",
      );
    }
    const row = toMatrix(item, budget);
    if (row.flat && row.rows > 1) return matrix.transpose(row, budget);
    return row.rows + row.columns === 0 ? matrix.fromEntries(1, 0, []) : row;
  });
  return matrix.stacked(rows, budget);
}

/** λE − A */
export function pencilOf({ A, E }: System, budget: Budget): Matrix {
  return matrix.subtract(matrix.scale(E ?? matrix.identity(A.rows, budget), entry.VARIABLE, budget), A, budget);
}

/** C(λE − A)⁻¹B + D, for a system that takes part in arithmetic. */
function transferMatrix(system: System, budget: Budget): Matrix {
  const { B, C, D } = system;
  const resolvent = matrix.invert(pencilOf(system, budget), budget);
  const proper = matrix.multiply(C, matrix.multiply(resolvent, B, budget), budget);
  return D ? matrix.add(proper, D, budget) : proper;
}

const FOUND = {
  posed: "an eigenvalue problem",
  structure: "a structure",
  tuple: "several values",
  identity: "an identity without dimensions",
  routine: "a function",
  flag: "nothing",
} as const;

export function toMatrix(value: Value, budget: Budget): Matrix {
  if (isEntry(value)) return matrix.fromEntries(1, 1, [value]);
  switch (value.kind) {
    case "matrix":
      return value;
    case "list":
      if (value.items.some(isModelObject)) throw new McMillanError("model", "a list of models is not a matrix");
      return value.nested ? fromRows(value.items, budget) : toRow(value.items, budget);
    case "system":
      return transferMatrix(value, budget);
    case "transfer":
      if (isDelayed(value)) throw deadTime();
      return value.matrix;
    case "unknown":
      throw value.error;
    case "roots":
      throw new McMillanError("syntax", "roots and eigenvalues are not computed while a script is read");
    case "library":
      throw new McMillanError("syntax", `${printable(value.path)} has no known value`);
    case "cells":
      throw new McMillanError("model", "a cell array is not a matrix; use square brackets, or pass it to tf or zpk");
    case "words":
      throw new McMillanError("syntax", `expected a number or a matrix, but found the text ${quoted(value.text)}`);
    default:
      if (value.kind === "flag" && value.value !== null) return matrix.fromEntries(1, 1, [Number(value.value)]);
      throw new McMillanError(
        value.kind === "flag" ? "syntax" : "model",
        `expected a number or a matrix, but found ${FOUND[value.kind]}`,
      );
  }
}

export function toEntry(value: Value, budget: Budget): Entry {
  if (isEntry(value)) return value;
  const a = toMatrix(value, budget);
  if (a.entries.length !== 1) throw new McMillanError("shape", `expected one value, but found a ${sizeOf(a)} matrix`);
  return a.entries[0];
}

/** The entries of a row or a column. */
export function toVector(value: Value, budget: Budget): Entry[] {
  if (isKind(value, "list") && value.items.every(isEntry)) {
    budget.spend(value.items.length / 4);
    return [...value.items];
  }
  const a = toMatrix(value, budget);
  if (a.rows > 1 && a.columns > 1)
    throw new McMillanError("shape", `expected a vector, but found a ${sizeOf(a)} matrix`);
  budget.spend(a.entries.length / 4);
  return Array.from<Entry>(a.entries);
}

/** A size or an index. */
export function toCount(value: Value, budget: Budget): number {
  const given = toEntry(value, budget);
  const count = entry.isRatio(given) ? given : narrow(given);
  if (typeof count === "number" && Number.isInteger(count) && count >= 0) return count;
  throw new McMillanError("shape", "a size or an index must be a whole number, and not negative");
}
