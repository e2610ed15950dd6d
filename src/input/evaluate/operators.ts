// The operators as MATLAB has them. Each other language says where it differs.
import { McMillanError } from "../../errors.js";
import { conjugate, isComplex } from "../algebra/coefficient.js";
import * as entry from "../algebra/entry.js";
import * as matrix from "../algebra/matrix.js";
import { checkLimit } from "../limits.js";
import { remembered, stepOf } from "./models/cancellation.js";
import { operateOnModels, transposeModel } from "./models/connections.js";
import { compare, isBinary, power, wholeExponent } from "./scalars.js";
import type { Scope } from "./scope.js";
import { flag, isEntry, isKind, isModelObject, toEntry, toMatrix, type Value } from "./value.js";

type Entry = entry.Entry;
type Matrix = matrix.Matrix;

export function unknownOperator(operator: string): McMillanError {
  return new McMillanError("syntax", `the operator ${operator} is not read for these values`);
}

export function isTrue(value: Value, scope: Scope): boolean {
  if (isKind(value, "flag")) return value.value === true;
  return compare(toEntry(value, scope.budget), 0, scope) !== 0;
}

function isSame(a: Value, b: Value, scope: Scope): boolean {
  const label = (x: Value): string | null | undefined =>
    isKind(x, "words") ? x.text : isKind(x, "flag") && x.value === null ? null : undefined;
  // MATLAB would compare a number with the codes of the characters.
  if ([a, b].some((x) => isKind(x, "words")) && [a, b].some(isEntry) && scope.dialect === "matlab")
    throw unknownOperator("==");
  if (label(a) !== undefined || label(b) !== undefined) return label(a) === label(b);
  return compare(toEntry(a, scope.budget), toEntry(b, scope.budget), scope) === 0;
}

/** Only for None and truth values does identity not depend on the type and the storage. */
function isIdentical(a: Value, b: Value): boolean {
  if (!isKind(a, "flag") && !isKind(b, "flag")) throw unknownOperator("is");
  return isKind(a, "flag") && isKind(b, "flag") && a.value === b.value;
}

function isAmong(a: Value, b: Value, scope: Scope): boolean {
  if (isKind(b, "structure") && isKind(a, "words")) return b.fields.has(a.text);
  const items = isKind(b, "cells")
    ? b.rows.flat()
    : isKind(b, "list")
      ? b.items
      : [...toMatrix(b, scope.budget).entries];
  scope.budget.spend(items.length);
  return items.some((item) => isSame(a, item, scope));
}

const ordered =
  (holds: (sign: number) => boolean) =>
  (a: Value, b: Value, scope: Scope): boolean =>
    holds(compare(toEntry(a, scope.budget), toEntry(b, scope.budget), scope));

const TESTS: ReadonlyMap<string, (a: Value, b: Value, scope: Scope) => boolean> = new Map([
  ["==", isSame],
  ["is", isIdentical],
  ["!=", (a, b, scope) => !isSame(a, b, scope)],
  ["in", isAmong],
  ["<", ordered((sign) => sign < 0)],
  ["<=", ordered((sign) => sign <= 0)],
  [">", ordered((sign) => sign > 0)],
  [">=", ordered((sign) => sign >= 0)],
  ["&", (a, b, scope) => [isTrue(a, scope), isTrue(b, scope)].every(Boolean)],
  ["|", (a, b, scope) => [isTrue(a, scope), isTrue(b, scope)].some(Boolean)],
]);

function compute(operator: string, a: Entry, b: Entry, scope: Scope): Entry {
  switch (operator[0] === "." ? operator.slice(1) : operator) {
    case "+":
      return entry.add(a, b, scope.budget);
    case "-":
      return entry.subtract(a, b, scope.budget);
    case "*":
      return entry.multiply(a, b, scope.budget);
    case "/":
      return entry.divide(a, b, scope.budget);
    case "\\":
      return entry.divide(b, a, scope.budget);
    case "^":
      return power(a, b, scope);
    default:
      throw unknownOperator(operator);
  }
}

function onEntries(operator: string, a: Entry, b: Entry, scope: Scope): Entry {
  const result = compute(operator, a, b, scope);
  scope.tally.drifts ||= !(isBinary(result) && isBinary(a) && isBinary(b));
  return result;
}

/** Combines entry by entry. A single row or column stands for as many copies as are needed. */
export function broadcast(a: Matrix, b: Matrix, combine: (x: Entry, y: Entry) => Entry, { budget }: Scope): Matrix {
  const fits = (side: "rows" | "columns"): boolean => a[side] === b[side] || a[side] === 1 || b[side] === 1;
  if (!fits("rows") || !fits("columns")) return matrix.zip(a, b, combine, budget);
  const at = (x: Matrix, i: number, j: number): Entry => matrix.get(x, x.rows === 1 ? 0 : i, x.columns === 1 ? 0 : j);
  const [rows, columns] = [a.rows === 1 ? b.rows : a.rows, a.columns === 1 ? b.columns : a.columns];
  const flat = [a, b].every((x) => x.flat || x.entries.length === 1) && (a.flat || b.flat);
  return { ...matrix.tabulate(rows, columns, (i, j) => combine(at(a, i, j), at(b, i, j)), budget), flat };
}

export function kronecker(a: Matrix, b: Matrix, { budget }: Scope): Matrix {
  checkLimit("order", Math.max(a.rows * b.rows, a.columns * b.columns));
  const at = (i: number, j: number): Entry =>
    entry.multiply(
      matrix.get(a, Math.floor(i / b.rows), Math.floor(j / b.columns)),
      matrix.get(b, i % b.rows, j % b.columns),
      budget,
    );
  return matrix.tabulate(a.rows * b.rows, a.columns * b.columns, at, budget);
}

function onMatrices(operator: string, a: Matrix, b: Matrix, scope: Scope): Matrix {
  const { budget } = scope;
  const [oneA, oneB] = [a.entries.length === 1, b.entries.length === 1];
  const scaling = operator === "*" ? oneA || oneB : operator === "/" ? oneB : operator === "\\" ? oneA : oneA && oneB;
  if (operator === "kron") return kronecker(a, b, scope);
  if (scaling || /^[-+.]/.test(operator)) return broadcast(a, b, (x, y) => onEntries(operator, x, y, scope), scope);
  scope.tally.drifts = true;
  if (operator === "*") return matrix.product(a, b, budget);
  if (operator === "/") return matrix.multiply(a, matrix.invert(b, budget), budget);
  if (operator === "\\") return matrix.multiply(matrix.invert(a, budget), b, budget);
  if (operator !== "^") throw unknownOperator(operator);
  const whole = oneB ? wholeExponent(b.entries[0]) : null;
  if (whole === null) throw new McMillanError("not-rational", "the exponent of a matrix must be an integer");
  return { ...matrix.power(a, whole, budget) };
}

/** A multiple of the identity stays one under scaling, and else takes the size of the other operand. */
function withIdentity(operator: string, a: Value, b: Value, scope: Scope): Value {
  const { budget } = scope;
  const other = isKind(a, "identity") ? b : a;
  const factor = (x: Value): Entry => (isKind(x, "identity") ? x.factor : toEntry(x, budget));
  if (isKind(other, "identity") || (isEntry(other) && (operator === "*" || operator === "/")))
    return { kind: "identity", factor: onEntries(operator, factor(a), factor(b), scope) };
  const { rows, columns } = isKind(other, "system")
    ? { rows: other.C.rows, columns: other.B.columns }
    : toMatrix(other, budget);
  const sized = (x: Value): Value => {
    if (!isKind(x, "identity")) return x;
    return "+-".includes(operator) ? matrix.scale(matrix.identity(rows, budget, columns), x.factor, budget) : x.factor;
  };
  if (operator[0] === "." || operator === "^") throw unknownOperator(operator);
  return operate(operator, sized(a), sized(b), scope);
}

/** A 1×1 result is a scalar. */
export function simplest(a: Matrix): Value {
  return a.entries.length === 1 ? a.entries[0] : a;
}

export function operate(operator: string, a: Value, b: Value, scope: Scope): Value {
  const test = TESTS.get(operator);
  if (test) return flag(test(a, b, scope));
  if (isKind(a, "identity") || isKind(b, "identity")) return withIdentity(operator, a, b, scope);
  if (isModelObject(a) || isModelObject(b)) return operateOnModels(operator, a, b, scope);
  const result =
    (isEntry(a) || isKind(a, "flag")) && (isEntry(b) || isKind(b, "flag"))
      ? onEntries(operator === "kron" ? "*" : operator, toEntry(a, scope.budget), toEntry(b, scope.budget), scope)
      : onMatrices(operator, toMatrix(a, scope.budget), toMatrix(b, scope.budget), scope);
  return typeof a === "number" && typeof b === "number" ? result : remembered(result, stepOf(operator, [a, b]));
}

export function negate(value: Value, scope: Scope): Value {
  const { budget } = scope;
  if (isModelObject(value) || isKind(value, "identity")) return operate("*", -1, value, scope);
  const result =
    isEntry(value) || isKind(value, "flag")
      ? entry.negate(toEntry(value, budget), budget)
      : matrix.scale(toMatrix(value, budget), -1, budget);
  return remembered(result, { operator: "", operands: [value] });
}

export function conjugated(x: Entry): Entry {
  if (!entry.isRatio(x)) return conjugate(x);
  if (![...x.num, ...x.den].some(isComplex)) return x;
  return { num: x.num.map(conjugate), den: x.den.length > 1 ? x.den.map(conjugate) : x.den };
}

/** With `conjugate`, the coefficients are conjugated, and a model object G(s) becomes G(−s)ᵀ or G(1/z)ᵀ. */
export function transpose(value: Value, conjugate: boolean, scope: Scope): Value {
  const { budget } = scope;
  if (isModelObject(value)) return transposeModel(value, conjugate, scope);
  if (isKind(value, "identity")) return value;
  if (isEntry(value)) return conjugate ? conjugated(value) : value;
  if (isKind(value, "cells")) {
    return { kind: "cells", rows: (value.rows[0] ?? []).map((_, j) => value.rows.map((row) => row[j])) };
  }
  const turned = matrix.transpose(toMatrix(value, budget), budget);
  return conjugate ? matrix.map(turned, conjugated, budget) : turned;
}
