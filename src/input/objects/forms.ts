// Models that are neither a rational matrix nor a whole system: polynomials, structures, pairs and dynamics.
import { McMillanError } from "../../errors.js";
import { fromEntries, type Matrix } from "../algebra/matrix.js";
import { ONE, trim } from "../algebra/polynomial.js";
import { firstOrder, STRUCTURE_PARTS } from "../evaluate/models/structures.js";
import type { Scope } from "../evaluate/scope.js";
import { checkLimit } from "../limits.js";
import type { Coefficient, ConstantData, EntriesProblem, SystemProblem } from "../problem.js";
import { problem } from "./entries.js";
import { describe, type Fields, isList } from "./scalar.js";
import { readPart, readSystem, readVectorOrPart, sized, writing } from "./systems.js";

export function readCoefficients({ coefficients }: Fields, scope: Scope): EntriesProblem {
  if (!isList(coefficients) || coefficients.length === 0) {
    const found = isList(coefficients) ? "an empty list" : describe(coefficients);
    throw new McMillanError("model", `expected matrices [P0, P1, …], but found ${found}`, { entry: "coefficients" });
  }
  checkLimit("degree", coefficients.length - 1, { entry: "coefficients" });
  const all = Array.from(coefficients, (part, k) => readPart(part, `coefficients[${k}]`, scope));
  const { rows, columns } = all.find((part) => part.rows + part.columns > 0) ?? all[0];
  checkLimit("entries", rows * columns, { entry: "coefficients" });
  const lists = all.map((part, k) => sized(part, `coefficients[${k}]`, rows, columns, "like the others").entries);
  const numerators = Array.from({ length: rows * columns }, (_, at) => trim(lists.map((entries) => entries[at])));
  const denominators = numerators.map(() => ONE);
  return { ...problem({ rows, columns }, numerators, denominators, scope), form: "polynomial", grade: all.length - 1 };
}

export function readStructure(given: Fields, scope: Scope): SystemProblem {
  const parts = STRUCTURE_PARTS.map((key) => readVectorOrPart(given[key] ?? [], key, () => false, scope));
  const flat = (k: number): boolean =>
    isList(given[STRUCTURE_PARTS[k]]) && parts[k].rows === 1 && !isList((given[STRUCTURE_PARTS[k]] as unknown[])[0]);
  const matrices = parts.map(({ rows, columns, entries }, k) => ({
    ...fromEntries(rows, columns, entries as Coefficient[]),
    flat: flat(k),
  }));
  // Its size was checked against the limits, so the work needs no other bound.
  scope.budget.allow(4 * (parts[0].rows + parts[3].columns + parts[4].rows + parts[5].rows) ** 2);
  const system = firstOrder(matrices, scope.budget);
  const [A, B, C, D, E] = [system.A, system.B, system.C, system.D, system.E].map((part): ConstantData => {
    const { rows, columns, entries } = part as Matrix;
    const plain = Array.isArray(entries) && entries.every((x) => typeof x === "number");
    return { rows, columns, entries: plain ? Float64Array.from(entries) : (entries as Coefficient[]) };
  });
  const sizes = { rows: C.rows, columns: B.columns, degreesOfFreedom: parts[0].rows };
  return { kind: "system", form: "structure", ...sizes, A, B, C, D, E, ...writing(parts, scope) };
}

export function readDynamics(given: Fields, scope: Scope): SystemProblem {
  const system = readSystem({ ...given, B: given.B ?? [], C: given.C ?? [] }, scope);
  return { ...system, form: (given.B ?? given.C ?? null) === null ? "dynamics" : "pair" };
}
