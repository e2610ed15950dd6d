import { McMillanError } from "../../errors.js";
import { isComplex } from "../algebra/coefficient.js";
import type { Scope } from "../evaluate/scope.js";
import { located, sizeOf } from "../messages.js";
import { PairedData } from "../paired.js";
import type { ConstantData, PencilProblem, SystemProblem, Writing } from "../problem.js";
import { isMatrixObject, readConstant } from "./rows.js";
import { type Fields, isList, readScalar } from "./scalar.js";

export function writing(parts: readonly (ConstantData | null)[], { tally: { rounded, digits } }: Scope): Writing {
  const complex = parts.some(
    (part) => part instanceof PairedData || (Array.isArray(part?.entries) && part.entries.some(isComplex)),
  );
  return { complex, rounded, digits };
}

function zeros(rows: number, columns: number): ConstantData {
  return { rows, columns, entries: new Float64Array(rows * columns) };
}

/** A matrix, or a scalar as a 1×1 matrix, which is how MATLAB's jsonencode writes one. */
export function readPart(value: unknown, name: string, scope: Scope): ConstantData {
  if (value === undefined || value === null || isList(value) || isMatrixObject(value))
    return readConstant(value, name, scope);
  try {
    const entry = readScalar(value, scope);
    return { rows: 1, columns: 1, entries: typeof entry === "number" ? Float64Array.of(entry) : [entry] };
  } catch (error) {
    throw located(error, { entry: name });
  }
}

/** A flat list of scalars is a row, or a column where `column` says so. */
export function readVectorOrPart(
  value: unknown,
  name: string,
  column: (length: number) => boolean,
  scope: Scope,
): ConstantData {
  if (!isList(value) || value.length === 0 || isList(value[0])) return readPart(value, name, scope);
  const row = readConstant([value], name, scope);
  return column(value.length) ? { rows: row.columns, columns: 1, entries: row.entries } : row;
}

/** `[]` has no way to show a size such as 0×3, so it fits every empty one. */
export function sized(part: ConstantData, name: string, rows: number, columns: number, why: string): ConstantData {
  if (part.rows === rows && part.columns === columns) return part;
  if (part.rows + part.columns === 0 && rows * columns === 0) return zeros(rows, columns);
  throw new McMillanError("shape", `${name} is ${sizeOf(part)}, but must be ${sizeOf({ rows, columns })} ${why}`, {
    entry: name,
  });
}

export function readSystem(given: Fields, scope: Scope): SystemProblem {
  const A = readPart(given.A, "A", scope);
  const n = A.rows;
  if (A.columns !== n) throw new McMillanError("shape", `A is ${sizeOf(A)}, but must be square`, { entry: "A" });
  const B = readVectorOrPart(given.B, "B", () => n > 1, scope);
  const C = readVectorOrPart(given.C, "C", () => n === 1, scope);
  const D = readVectorOrPart(given.D ?? [], "D", (length) => length === C.rows, scope);
  const E = readPart(given.E ?? [], "E", scope);

  const blank = (part: ConstantData): boolean => part.rows + part.columns === 0;
  const rows = blank(C) && n === 0 ? D.rows : C.rows;
  const columns = blank(B) && n === 0 ? D.columns : B.columns;
  const noD = blank(D) || (D.entries.length === 1 && D.entries[0] === 0);
  const why = `because A is ${sizeOf(A)}`;
  return {
    kind: "system",
    rows,
    columns,
    A,
    E: blank(E) ? null : sized(E, "E", n, n, why),
    B: sized(B, "B", n, columns, why),
    C: sized(C, "C", rows, n, why),
    D: noD ? zeros(rows, columns) : sized(D, "D", rows, columns, "to match the rows of C and the columns of B"),
    ...writing([A, B, C, D, E], scope),
  };
}

export function readPencil(given: Fields, scope: Scope): PencilProblem {
  const M = readPart(given.M, "M", scope);
  const { rows, columns } = M;
  const N = sized(readPart(given.N, "N", scope), "N", rows, columns, "like M");
  return { kind: "pencil", rows, columns, M, N, ...writing([M, N], scope) };
}
