import { McMillanError } from "../../errors.js";
import { isComplex } from "../algebra/coefficient.js";
import { asRatio, zeroDenominator } from "../algebra/entry.js";
import { ONE, trim } from "../algebra/polynomial.js";
import type { Scope } from "../evaluate/scope.js";
import type { Powers } from "../evaluate/systems.js";
import { checkLimit } from "../limits.js";
import { located, sizeOf } from "../messages.js";
import type { Coefficient, EntriesProblem, PolynomialData } from "../problem.js";
import { isMatrixObject, type Rows, readRows } from "./rows.js";
import { describe, isList, readEntry, readScalar } from "./scalar.js";

export function readPolynomial(value: unknown, descending: boolean, scope: Scope): PolynomialData {
  if (!isList(value)) {
    const { num, den } = asRatio(readEntry(value, scope));
    if (den.length === 1) return num;
    throw new McMillanError("model", `expected a polynomial, but found ${describe(value)}; put quotients in R`);
  }
  checkLimit("degree", value.length - 1);
  const coefficients = new Array<Coefficient>(value.length);
  let k = 0;
  try {
    for (; k < value.length; k++) coefficients[k] = readScalar(value[k], scope);
  } catch (error) {
    throw located(error, { entry: `[${k}]` });
  }
  return trim(descending ? coefficients.reverse() : coefficients);
}

/** Puts `path` before the part of the path that an error already has. */
export function within(error: unknown, path: string): unknown {
  if (!(error instanceof McMillanError)) return error;
  return new McMillanError(error.code, error.reason, { ...error.place, entry: path + (error.place.entry ?? "") });
}

function mapEntries<T>({ rows, columns, row }: Rows, name: string, read: (value: unknown) => T): T[] {
  checkLimit("entries", rows * columns, { entry: name });
  const results: T[] = [];
  try {
    for (let i = 0; i < rows; i++) {
      const entries = row(i);
      for (let j = 0; j < columns; j++) results.push(read(entries[j]));
    }
  } catch (error) {
    throw within(error, `${name}[${Math.floor(results.length / columns)}][${results.length % columns}]`);
  }
  return results;
}

interface Polynomials {
  readonly rows: number;
  readonly columns: number;
  readonly entries: readonly PolynomialData[];
  /** Given as one polynomial, without rows. */
  readonly single: boolean;
}

function readPolynomials(value: unknown, name: string, read: (value: unknown) => PolynomialData): Polynomials {
  if (isMatrixObject(value) || (isList(value) && (value.length === 0 || isList(value[0])))) {
    const table = readRows(value, name);
    return { rows: table.rows, columns: table.columns, entries: mapEntries(table, name, read), single: false };
  }
  try {
    return { rows: 1, columns: 1, entries: [read(value)], single: true };
  } catch (error) {
    throw within(error, name);
  }
}

function hasComplex(polynomials: readonly PolynomialData[]): boolean {
  for (const p of polynomials)
    for (let k = 0; k < p.length; k++) if (typeof p[k] !== "number" && isComplex(p[k])) return true;
  return false;
}

export function problem(
  { rows, columns }: { readonly rows: number; readonly columns: number },
  numerators: readonly PolynomialData[],
  denominators: readonly PolynomialData[],
  { tally: { rounded, digits } }: Scope,
): EntriesProblem {
  const complex = hasComplex(numerators) || hasComplex(denominators);
  return { kind: "entries", rows, columns, numerators, denominators, complex, rounded, digits };
}

/** λ^degree·p(1/λ) */
function reflected(p: PolynomialData, degree: number): PolynomialData {
  return trim(Array.from({ length: degree + 1 }, (_, k) => p[degree - k] ?? 0));
}

/** N ./ D with ascending powers, and else num ./ den. */
export function readQuotients(N: unknown, D: unknown, powers: Powers, scope: Scope): EntriesProblem {
  const descending = powers === "descending";
  const [top, bottom] = powers === "ascending" ? ["N", "D"] : ["num", "den"];
  const num = readPolynomials(N, top, (value) => readPolynomial(value, descending, scope));
  const den = readPolynomials(D ?? 1, bottom, (value) => {
    const denominator = readPolynomial(value, descending, scope);
    if (denominator.length === 0) throw zeroDenominator();
    return denominator;
  });
  if (!den.single && (den.rows !== num.rows || den.columns !== num.columns)) {
    const reason = `the size is ${sizeOf(den)}, but that of ${top} is ${sizeOf(num)}`;
    throw new McMillanError("shape", reason, { entry: bottom });
  }
  const denominators = den.single ? num.entries.map(() => den.entries[0]) : den.entries;
  if (powers !== "delay") return problem(num, num.entries, denominators, scope);
  const turn = (p: PolynomialData, k: number): PolynomialData =>
    reflected(p, Math.max(num.entries[k].length, denominators[k].length) - 1);
  return problem(num, num.entries.map(turn), denominators.map(turn), scope);
}

/** Rows of ascending polynomials, which errors call `name`. */
export function readPolynomialMatrix(value: unknown, name: string, scope: Scope): EntriesProblem {
  const P = readPolynomials(value, name, (entry) => readPolynomial(entry, false, scope));
  return problem(
    P,
    P.entries,
    P.entries.map(() => ONE),
    scope,
  );
}

export function readExpressions(R: unknown, scope: Scope): EntriesProblem {
  const table = readRows(R, "R");
  const denominators: PolynomialData[] = [];
  const numerators = mapEntries(table, "R", (value) => {
    const { num, den } = asRatio(readEntry(value, scope));
    denominators.push(den.length > 1 ? den : ONE);
    return num;
  });
  return problem(table, numerators, denominators, scope);
}
