import { isComplex, narrowReal } from "./algebra/coefficient.js";
import { asRatio } from "./algebra/entry.js";
import { isConstant, type Matrix } from "./algebra/matrix.js";
import { checkLimit } from "./limits.js";
import type { ConstantMatrix, ObjectModel, Scalar } from "./model.js";
import { objectProblem } from "./objects/shapes.js";
import type { Coefficient } from "./problem.js";
import { type Pencil, select } from "./select.js";
import type { Scope } from "./text/scope.js";
import { isKind, toMatrix, type Value } from "./text/value.js";

/** Past this many entries the rows of a matrix are Float64Arrays, which lie outside the JavaScript heap. */
const PLAIN_ENTRIES = 4_000_000;

function toScalar(value: Coefficient): Scalar {
  if (typeof value === "number") return value;
  return isComplex(value) ? { re: narrowReal(value.re), im: narrowReal(value.im) } : narrowReal(value.re);
}

function toRows({ rows, columns, entries }: Matrix): ConstantMatrix {
  // An array without rows could not show its columns.
  if (rows === 0 && columns > 0) return { rows, columns, get: () => 0 };
  return Array.from({ length: rows }, (_, i) => {
    const start = i * columns;
    if (entries instanceof Float64Array && entries.length > PLAIN_ENTRIES)
      return entries.subarray(start, start + columns);
    const row: Scalar[] = [];
    for (let j = 0; j < columns; j++) row.push(toScalar(entries[start + j] as Coefficient));
    return row;
  });
}

function toModel(value: Value | Pencil, { budget }: Scope): ObjectModel {
  if (typeof value !== "number" && "M" in value) return { M: toRows(value.M), N: toRows(value.N) };
  if (isKind(value, "system")) {
    const { A, B, C, D, E } = value;
    return { A: toRows(A), B: toRows(B), C: toRows(C), ...(D && { D: toRows(D) }), ...(E && { E: toRows(E) }) };
  }
  const R = toMatrix(value, budget);
  checkLimit("entries", R.entries.length);
  if (isConstant(R)) return { R: toRows(R) };
  const side = (part: "num" | "den"): Scalar[][][] =>
    Array.from({ length: R.rows }, (_, i) =>
      Array.from({ length: R.columns }, (_, j) => {
        const coefficients = asRatio(R.entries[i * R.columns + j])[part];
        // Entries that share one long polynomial are each written out here.
        budget.spend(10 + coefficients.length / 2 + 4 * coefficients.filter((c) => typeof c !== "number").length);
        return coefficients.length === 0 ? [0] : coefficients.map(toScalar);
      }),
    );
  return { N: side("num"), D: side("den") };
}

/**
 * The checked public model among the values that text or files have defined. It states `rounded` and `digits`
 * only where its values alone would suggest others than were written.
 */
export function publish(scope: Scope, source: string): ObjectModel {
  const model = toModel(select(scope, source), scope);
  const { rounded, digits } = scope.tally;
  const apparent = objectProblem({ ...model });
  return { ...model, ...(apparent.rounded !== rounded && { rounded }), ...(apparent.digits !== digits && { digits }) };
}
