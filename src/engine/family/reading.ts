// A text with parameters, as a model whose coefficients are the elements of a field that holds them.
import { McMillanError } from "../../errors.js";
import { elementOf, type ParameterField, Parametric } from "../../input/algebra/parametric.js";
import { trim } from "../../input/algebra/polynomial.js";
import type { Coefficient, ConstantData, PolynomialData, Problem } from "../../input/problem.js";
import type { Request } from "../../realization/structure.js";
import { matricesOf } from "../load/facts.js";

export interface Family {
  readonly parameters: readonly string[];
  /** Reads the model anew, with these values for the parameters. */
  read(values: readonly Coefficient[]): Problem;
}

export const REQUEST: Request = { realization: "pencil", zeros: true, poles: true };

/** The model with other coefficients. Leading ones that become zero are dropped. */
export function mapCoefficients(given: Problem, change: (value: Coefficient) => number): Problem {
  const matrix = (a: ConstantData): ConstantData => ({ ...a, entries: Array.from<Coefficient>(a.entries).map(change) });
  const list = (all: readonly PolynomialData[]): PolynomialData[] => all.map((p) => trim(p.map(change)));
  const problem = given.cancelled ? { ...given, cancelled: list(given.cancelled) } : given;
  if (problem.kind === "pencil") return { ...problem, M: matrix(problem.M), N: matrix(problem.N) };
  if (problem.kind === "entries")
    return { ...problem, numerators: list(problem.numerators), denominators: list(problem.denominators) };
  const { A, B, C, D, E } = problem;
  return { ...problem, A: matrix(A), B: matrix(B), C: matrix(C), D: matrix(D), E: E && matrix(E) };
}

/** The model as it is read with these elements for the parameters. */
export function readOver(family: Family, field: ParameterField, elements: readonly number[]): Problem {
  const values = elements.map((element, k) => element && new Parametric(field, element, family.parameters[k]));
  return mapCoefficients(family.read(values), (value) => value && elementOf(field, value));
}

/** The same, or null if the text then defines no model. */
export function readIfDefined(family: Family, field: ParameterField, elements: readonly number[]): Problem | null {
  try {
    return readOver(family, field, elements);
  } catch (error) {
    if (error instanceof McMillanError && error.code !== "limit") return null;
    throw error;
  }
}

/** Those of a model that `readOver` gave. */
export function coefficientsOf(problem: Problem): number[] {
  const lists =
    problem.kind === "entries"
      ? [...problem.numerators, ...problem.denominators]
      : matricesOf(problem).map(({ entries }) => entries);
  return lists.flat() as number[];
}
