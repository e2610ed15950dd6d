import type { Budget } from "./algebra/budget.js";
import { isComplex, narrowReal } from "./algebra/coefficient.js";
import { asRatio } from "./algebra/entry.js";
import { isConstant, type Matrix, upTo } from "./algebra/matrix.js";
import { Parametric } from "./algebra/parametric.js";
import { isKind, type Posed, toMatrix, type Value } from "./evaluate/value.js";
import { checkLimit } from "./limits.js";
import type { ConstantMatrix, ObjectModel, Scalar } from "./model.js";
import type { Coefficient, PolynomialData, Problem } from "./problem.js";

/** Past this many entries the rows of a matrix are Float64Arrays, which lie outside the JavaScript heap. */
const PLAIN_ENTRIES = 4_000_000;

export function toScalar(value: Coefficient): Scalar {
  if (typeof value === "number" || value instanceof Parametric) return value;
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

/** An object with these members, each matrix as its rows. */
function withRows(parts: Readonly<Record<string, Posed["parts"][string] | null>>): ObjectModel {
  const written = (part: Posed["parts"][string]) =>
    typeof part === "string" ? part : "rows" in part ? toRows(part) : part.map(toRows);
  return Object.fromEntries(
    Object.entries(parts).flatMap(([key, part]) => (part ? [[key, written(part)]] : [])),
  ) as unknown as ObjectModel;
}

/** The polynomials `at(0)`, `at(1)`, ... row by row. */
export function polynomialRows(
  { rows, columns }: Matrix | Problem,
  at: (index: number) => PolynomialData,
): Scalar[][][] {
  const written = (p: PolynomialData): Scalar[] => (p.length === 0 ? [0] : p.map(toScalar));
  return upTo(rows).map((i) => upTo(columns).map((j) => written(at(i * columns + j))));
}

export function toModel(value: Value, budget: Budget): ObjectModel {
  if (isKind(value, "posed")) return withRows(value.parts);
  if (isKind(value, "system")) {
    const { A, B, C, D, E, structure } = value;
    return withRows(structure?.A === A && structure.B === B ? structure.parts : { A, B, C, D, E });
  }
  const R = toMatrix(value, budget);
  checkLimit("entries", R.entries.length);
  if (isConstant(R)) return { R: toRows(R) };
  const side = (part: "num" | "den"): Scalar[][][] =>
    polynomialRows(R, (k) => {
      const coefficients = asRatio(R.entries[k])[part];
      // Entries that share one long polynomial are each written out here.
      budget.spend(10 + coefficients.length / 2 + 4 * coefficients.filter((c) => typeof c !== "number").length);
      return coefficients;
    });
  return { N: side("num"), D: side("den") };
}
