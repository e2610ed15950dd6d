import { Scope } from "./evaluate/scope.js";
import { located } from "./messages.js";
import { readQuotients } from "./objects/entries.js";
import { readScalar } from "./objects/scalar.js";
import { membersOf, objectProblem } from "./objects/shapes.js";
import { readPencil, readSystem } from "./objects/systems.js";
import type { Coefficient, EntriesProblem, PencilProblem, Problem, SystemProblem } from "./problem.js";
import { textReader } from "./text-reader.js";

/** Checks a model of any shape. A bare matrix is taken as R. */
export function toProblem(model: unknown): Problem {
  return objectProblem(typeof model === "string" ? { ...textReader.model(model) } : membersOf(model));
}

/** R = N ./ D with ascending coefficients. No D means ones. */
export function entriesProblem(N: unknown, D: unknown): EntriesProblem {
  return readQuotients(N, D, "ascending", new Scope());
}

/** R = M − λN. */
export function pencilProblem(M: unknown, N: unknown): PencilProblem {
  return readPencil({ M, N }, new Scope());
}

/** R = C(λE − A)⁻¹B + D. No E means the identity; no D, or the scalar 0, means zeros. */
export function systemProblem(A: unknown, E: unknown, B: unknown, C: unknown, D: unknown): SystemProblem {
  return readSystem({ A, E, B, C, D }, new Scope());
}

/** Checks one scalar, which errors call `entry`. */
export function toCoefficient(value: unknown, entry: string): Coefficient {
  try {
    return readScalar(value, new Scope());
  } catch (error) {
    throw located(error, { entry });
  }
}
