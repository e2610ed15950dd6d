import { McMillanError } from "../../errors.js";
import type { Budget } from "../algebra/budget.js";
import * as entry from "../algebra/entry.js";
import * as matrix from "../algebra/matrix.js";
import { trim } from "../algebra/polynomial.js";
import { checkLimit } from "../limits.js";
import { located, raggedRow, sizeOf } from "../messages.js";
import type { Coefficient } from "../problem.js";
import { lacksValue } from "./trace.js";
import { isDelayed, isEntry, isKind, isModelObject, type System, toMatrix, toVector, type Value } from "./value.js";

type Entry = entry.Entry;
type Matrix = matrix.Matrix;

/** The order in which a list holds its coefficients. "delay" ascends in powers of 1/λ. */
export type Powers = "descending" | "ascending" | "delay";

/** The vectors that a value holds, row by row: one for each cell, inner list or row, or else the value itself. */
function vectorTable(value: Value): readonly (readonly Value[])[] {
  if (isKind(value, "cells")) return value.rows;
  if (isKind(value, "list") && value.nested) {
    return value.items.map((row) => (isKind(row, "list") ? row.items : [row]));
  }
  if (!isKind(value, "matrix") || value.rows <= 1 || value.columns <= 1) return [[value]];
  // One polynomial in each row, as ss2tf returns them for a single input.
  return Array.from({ length: value.rows }, (_, i) => [
    matrix.fromEntries(1, value.columns, value.entries.slice(i * value.columns, (i + 1) * value.columns)),
  ]);
}

function mapVectors(value: Value, convert: (vector: Entry[]) => Entry, budget: Budget): Matrix {
  const table = vectorTable(value);
  const columns = table[0]?.length ?? 0;
  const odd = table.findIndex((row) => row.length !== columns);
  if (odd >= 0) throw raggedRow(odd, table[odd].length, columns);
  checkLimit("entries", table.length * columns);
  return matrix.tabulate(table.length, columns, (i, j) => convert(toVector(table[i][j], budget)), budget);
}

export function variableInList(): McMillanError {
  return new McMillanError("model", "a list of coefficients cannot hold the variable");
}

function fromCoefficients(vector: Entry[], powers: Powers, budget: Budget): Entry {
  if (vector.length === 1) return vector[0];
  if (vector.some(entry.isRatio)) throw variableInList();
  const ascending = trim((powers === "ascending" ? vector : vector.toReversed()).slice() as Coefficient[]);
  checkLimit("degree", ascending.length - 1);
  const value = entry.fromPolynomial(ascending, budget);
  return powers === "delay"
    ? entry.multiply(value, entry.power(entry.VARIABLE, 1 - vector.length, budget), budget)
    : value;
}

export function holdsVariable(value: Value, budget: Budget): boolean {
  if (isEntry(value)) return entry.isRatio(value);
  if (value.kind === "matrix") return !matrix.isConstant(value);
  if (value.kind !== "list") return isModelObject(value);
  budget.spend(value.items.length / 8 + 1);
  return value.items.some((item) => holdsVariable(item, budget));
}

/** A matrix of polynomials, given by their coefficients or as expressions. */
export function polynomials(value: Value, powers: Powers, budget: Budget): Matrix {
  if (holdsVariable(value, budget)) return toMatrix(value, budget);
  return mapVectors(value, (vector) => fromCoefficients(vector, powers, budget), budget);
}

/** num ./ den, where den may be one common polynomial. */
export function quotients(num: Matrix, den: Matrix, budget: Budget): Matrix {
  if (den.entries.length !== 1 && (num.rows !== den.rows || num.columns !== den.columns)) {
    throw new McMillanError("shape", `there are ${sizeOf(num)} numerators, but ${sizeOf(den)} denominators`);
  }
  return matrix.zip(num, den, entry.divide, budget);
}

/** ∏(λ − root) */
function fromRoots(roots: readonly Entry[], budget: Budget): Entry {
  if (roots.some(entry.isRatio)) throw new McMillanError("model", "a list of roots cannot hold the variable");
  const times = (product: Entry, root: Entry): Entry =>
    entry.multiply(product, entry.subtract(entry.VARIABLE, root, budget), budget);
  return roots.reduce(times, 1);
}

/** The monic polynomials that have these roots. */
export function withRoots(roots: Value, budget: Budget): Matrix {
  if (isKind(roots, "roots")) return toMatrix(roots.monic(), budget);
  return mapVectors(roots, (vector) => fromRoots(vector, budget), budget);
}

export function zeroPoleGain(zeros: Value, poles: Value, gain: Value, budget: Budget): Matrix {
  const [num, den] = [zeros, poles].map((roots) => withRoots(roots, budget));
  return quotients(matrix.zip(toMatrix(gain, budget), num, entry.multiply, budget), den, budget);
}

export function constantMatrix(value: Value, name: string, budget: Budget, variable?: string): Matrix {
  try {
    const a = toMatrix(value, budget);
    if (matrix.isConstant(a)) return a;
    const cause = `this matrix must be constant, but it depends on ${variable ?? "the variable"}`;
    throw variable ? lacksValue(variable, cause, {}, "model") : new McMillanError("model", cause);
  } catch (error) {
    throw located(error, { entry: name });
  }
}

/** A system from A, B, C and perhaps D and E. Vectors without a second dimension are turned to fit. */
export function stateSpace(parts: readonly (Value | undefined)[], budget: Budget, variable?: string): System {
  const [A, B, C, D, E] = parts.map((part, k) =>
    part === undefined ? undefined : constantMatrix(part, "ABCDE"[k], budget, variable),
  ) as [Matrix, Matrix, Matrix, Matrix?, Matrix?];
  const turned = (a: Matrix, rows: number, columns: number): Matrix =>
    a.flat && a.rows !== rows && a.columns !== columns && (a.columns === rows || a.rows === columns)
      ? matrix.transpose(a, budget)
      : a;
  const input = turned(B, A.rows, -1);
  const output = turned(C, -1, A.rows);
  const absent =
    D === undefined || D.entries.length === 0 || (D.entries.length === 1 && D.entries[0] === 0 && A.rows > 0);
  return {
    kind: "system",
    A,
    B: input,
    C: output,
    D: absent ? null : turned(D, output.rows, input.columns),
    E: E === undefined || E.entries.length === 0 ? null : E,
    dt: 0,
    ...(B.labels?.columns && { inputNames: B.labels.columns }),
    ...(C.labels?.rows && { outputNames: C.labels.rows }),
    ...(A.labels && { stateNames: A.labels.columns ?? A.labels.rows }),
  };
}

export function fitsTogether({ A, B, C, D, E }: System): boolean {
  const is = (a: Matrix | null, rows: number, columns: number): boolean =>
    !a || (a.rows === rows && a.columns === columns);
  const n = A.rows;
  return is(A, n, n) && is(E, n, n) && B.rows === n && C.columns === n && is(D, C.rows, B.columns);
}

/** Whether this is just the variable, as after `s = tf('s')`. */
export function isBareVariable(value: Value): boolean {
  const [x, ...rest] = isKind(value, "transfer") && !isDelayed(value) ? value.matrix.entries : [value];
  if (x === entry.VARIABLE) return rest.length === 0;
  if (rest.length > 0 || typeof x !== "object" || "kind" in x || !entry.isRatio(x)) return false;
  return x.den.length === 1 && x.num.length === 2 && x.num[0] === 0 && x.num[1] === 1;
}

/** Whether the name of the variable still matters to a value. A model object has its sample time instead. */
export function namesVariable(value: Value, budget: Budget): boolean {
  if (isEntry(value)) return entry.isRatio(value);
  return (
    ["cells", "structure", "identity", "tuple"].includes(value.kind) ||
    (!isModelObject(value) && holdsVariable(value, budget))
  );
}
