// From a candidate to its checked model, with what it says about itself.

import { McMillanError } from "../errors.js";
import { Budget } from "./algebra/budget.js";
import { type Candidate, isUnnamed } from "./choice/candidates.js";
import type { Built } from "./choice/sets.js";
import { cancelledIn } from "./evaluate/models/cancellation.js";
import type { Scope } from "./evaluate/scope.js";
import { Trace } from "./evaluate/trace.js";
import { isKind, isModelObject, sampleTimeOf, type Value } from "./evaluate/value.js";
import { located, printable } from "./messages.js";
import type { ObjectModel, Scalar } from "./model.js";
import { objectProblem } from "./objects/shapes.js";
import type { PolynomialData, Problem } from "./problem.js";
import { toModel, toScalar } from "./public-data.js";
import { type GivenNames, namesFor, SIGNALS } from "./signals.js";

const GREEK =
  /^(?:la?m\w*|mu|nu|xi|(?:z|th|b)?eta|omega|sigma|alpha|gamma|delta|kappa|rho|tau|p[hs]i|[ij]?w\w?|.\W.*)$/i;

export function lineOf({ members }: Candidate): number | undefined {
  return Math.max(...members.map(({ binding }) => binding.line ?? 0)) || undefined;
}

/** The names that a model or a table has, or else those that stand beside its parts. */
function namesOfSignals({ value, names }: Built): GivenNames {
  const { labels } = isKind(value, "matrix") ? value : { labels: undefined };
  const own = isModelObject(value) ? value : { inputNames: labels?.columns, outputNames: labels?.rows };
  return Object.fromEntries(SIGNALS.map((key) => [key, (own as GivenNames)[key] ?? names?.[key]]));
}

/** What connections have cancelled. It has a budget of its own, so it never costs the user the model. */
function cancelledBy(value: Value, notes: string[]): Scalar[][] {
  try {
    return cancelledIn([value], new Budget()).map((p) => p.map(toScalar));
  } catch (error) {
    if (!(error instanceof McMillanError)) throw error;
    notes.push("The connections are too large to see whether they cancel poles. Make their parts with ss(A, B, C, D).");
    return [];
  }
}

/** Any word may be the variable, but a text in which it does no more than stand beside numbers is one of words. */
function checkIsFormula(problem: Problem, variable = ""): void {
  if (problem.kind !== "entries" || variable.length < 2 || GREEK.test(variable)) return;
  const { numerators, denominators } = problem;
  const isTerm = (p: PolynomialData): boolean =>
    p.length < 2 || (p.length === 2 && (p[0] === 0 || numerators.length === 1));
  if (numerators.every(isTerm) && denominators.every(({ length }) => length === 1))
    throw new McMillanError("model", `this is no model: ${printable(variable)} is a word without a value`, {
      name: variable,
    });
}

/** The checked model. It states `rounded` and `digits` only where its values alone would suggest others than were written. */
export function publish(
  candidate: Candidate,
  scope: Scope,
  remarks?: readonly string[],
): { model: ObjectModel; problem: Problem; variable?: string } {
  const built = candidate.build();
  const { value, members, dt: stated } = built;
  const trace = new Trace();
  for (const { binding } of members) trace.absorb(binding.trace);
  const { rounded, digits, variable } = trace;
  const notes = [...built.notes, ...(trace.notes ?? []), ...(remarks ?? [])];
  const dt = stated ?? (isModelObject(value) ? value.dt : sampleTimeOf(variable));
  const line = lineOf(candidate);
  try {
    const data = toModel(value, scope.budget);
    const problem = objectProblem({ ...data });
    checkIsFormula(problem, variable);
    // A list needs no cancellations, and looking for them would add divisors to those that a family records.
    const cancelled = remarks && !scope.hasParameters ? cancelledBy(value, notes) : [];
    const model = {
      ...data,
      ...namesFor(problem, namesOfSignals(built), (note) => notes.push(note)),
      ...(cancelled.length > 0 && { cancelled }),
      ...(problem.rounded !== rounded && { rounded }),
      ...(problem.digits !== digits && { digits }),
      ...(!isUnnamed(members[0].name) && { name: candidate.name }),
      ...(dt !== 0 && { dt }),
      ...(notes.length > 0 && { notes }),
    };
    return { model, problem, variable };
  } catch (error) {
    throw line && members.length === 1 ? located(error, { line }) : error;
  }
}

/** One model of a text or a file. One that cannot be read has the cause in place of its size. */
export interface ListedModel {
  readonly name: string;
  readonly line?: number;
  readonly rows?: number;
  readonly columns?: number;
  readonly error?: string;
}

/** The model that was taken, the line that last changed it, and the names of those that were not taken. */
export interface Reading {
  readonly model: ObjectModel;
  readonly line?: number;
  readonly others: readonly string[];
  /** What the text calls the variable, where it names one. */
  readonly variable?: string;
}

/** A text or a file whose values are known. */
export interface Opened {
  take(name?: string): Reading;
  list(): ListedModel[];
}
