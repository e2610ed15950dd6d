// A text, a file or an object whose values are known: the model that is taken, and what is offered beside it.

import { McMillanError, optionError } from "../errors.js";
import { upTo } from "./algebra/matrix.js";
import { type Candidate, findCandidates } from "./choice/candidates.js";
import { Tie, unreadable } from "./choice/rules.js";
import { type Scope, UNNAMED } from "./evaluate/scope.js";
import { TIME_KEY } from "./evaluate/value.js";
import { once } from "./files/saved.js";
import { attempt, printable } from "./messages.js";
import type { ObjectModel, Scalar } from "./model.js";
import { isMatrixObject, readRows } from "./objects/rows.js";
import type { Fields } from "./objects/scalar.js";
import { isList, readScalar } from "./objects/scalar.js";
import { isIgnored, objectProblem } from "./objects/shapes.js";
import type { PolynomialData, Problem } from "./problem.js";
import { polynomialRows, toScalar } from "./public-data.js";
import { type ListedModel, lineOf, type Opened, publish, type Reading } from "./publish.js";
import { allModels, namesOf, type Selection, select } from "./select.js";
import { namesFor, signalsUnder } from "./signals.js";
import type { Dialect } from "./syntax/tree.js";

function describe(candidate: Candidate, scope: Scope): ListedModel {
  const line = lineOf(candidate);
  const found = { name: candidate.name, ...(line && { line }) };
  try {
    const { rows, columns } = publish(candidate, scope).problem;
    return { ...found, rows, columns };
  } catch (error) {
    if (!(error instanceof McMillanError)) throw error;
    return { ...found, error: error.message };
  }
}

function unusedName(name: string, source: string): McMillanError {
  return optionError("set", `${source} does not use the name ${printable(name)}`);
}

/** A value that the user set replaces the one that was read. One that nothing asked for is most likely misspelt. */
function applyGiven(scope: Scope, source: string): void {
  // One set of values may serve several formulas, and not each has all the names.
  const formula = scope.names.size === 1 && scope.names.has(UNNAMED);
  for (const [name, binding] of scope.given) {
    if (scope.names.has(name) || /^[A-E]$/.test(name))
      scope.names.set(name, { ...binding, line: scope.names.get(name)?.line });
    else if (!binding.trace.used && !formula) throw unusedName(name, source);
  }
}

/** So many models are tried before they are offered. A message lists fewer. */
const OFFERED = 16;

/** Whoever has a script that cannot be followed has its interpreter too. G stands for the model's name. */
const WAYS_OUT: Partial<Record<Dialect, string>> = {
  matlab: "run the script, and then mcmillan(G) or save('model.mat', '-v7')",
  python:
    'end the script with import mcmillan; print(mcmillan.analyze(G)), or with numpy.savez("model.npz", A=A, B=B, C=C, D=D)',
  scilab: 'run the script, and then [A, B, C, D] = abcd(G); savematfile("model.mat", "A", "B", "C", "D", "-v7")',
  julia: "run the script, and paste what display(G) shows",
};

function wayOut({ dialect = "notation" }: Scope, name = ""): string {
  const advice = WAYS_OUT[dialect]?.replace("(G)", `(${/^[\w.]+$/.test(name) ? name : "sys"})`);
  return advice ? `; or ${advice}` : "";
}

const extended = ({ code, reason, place }: McMillanError, more: string): McMillanError =>
  new McMillanError(code, reason + more, place);

/** Those that open. Building a model with parameters would add divisors to those that a family records. */
function opening(candidates: readonly Candidate[], scope: Scope): Candidate[] {
  const tried = scope.hasParameters ? 0 : OFFERED;
  return candidates.filter((each, k) => (k < tried ? !describe(each, scope).error : !unreadable(each)));
}

function taken({ pick, others, notes }: Selection, scope: Scope): Reading {
  const found = attempt(() => publish(pick, scope, notes));
  const offered = once(() => opening(others, scope).map(({ name }) => name));
  if (!(found instanceof McMillanError)) {
    const { model, variable } = found;
    // Most callers want the model alone, and then no other is built.
    return {
      model,
      variable,
      line: lineOf(pick),
      get others() {
        return offered();
      },
    };
  }
  const choice =
    offered().length > 0 ? `; that concerns ${printable(pick.name)}, and --model can take ${namesOf(offered())}` : "";
  const unfollowed = unreadable(pick) && /^(?:syntax|ambiguous|limit)$/.test(found.code);
  throw extended(found, choice + (unfollowed ? wayOut(scope, pick.name) : ""));
}

/** The models among what is defined in a scope. `source` is what messages call it, such as "the file". */
export function opened(scope: Scope, source: string): Opened {
  applyGiven(scope, source);
  const take = (name?: string): Reading => {
    const selection = attempt(() => select(scope, source, (all) => opening(all, scope), name));
    if (!(selection instanceof McMillanError)) return taken(selection, scope);
    if (!(selection instanceof Tie))
      throw extended(selection, name === undefined && selection.code !== "ambiguous" ? wayOut(scope) : "");
    // With fewer than two models to choose from, the fault of one that does not open says more.
    const [good, all] = [opening(selection.candidates, scope), selection.candidates];
    if (good.length > 1) throw extended(new Tie(good), "");
    const pick = all.findLast((candidate) => !good.includes(candidate)) ?? all[0];
    return taken({ pick, others: findCandidates(scope).filter((other) => other.name !== pick.name), notes: [] }, scope);
  };
  return { take, list: () => allModels(scope, source).map((candidate) => describe(candidate, scope)) };
}

/** The members with numbers in place of their text entries, which no longer need the names that are set. */
function evaluated(members: Fields, problem: Problem, scope: Scope): Fields {
  const { rounded, digits } = problem;
  const labels = { rounded, digits, ...(typeof members.name === "string" && { name: members.name }) };
  if (problem.kind === "entries" && problem.form === undefined) {
    const side = (all: readonly PolynomialData[]): Scalar[][][] => polynomialRows(problem, (k) => all[k]);
    return { N: side(problem.numerators), D: side(problem.denominators), ...labels };
  }
  const numbers = (value: unknown): unknown => {
    if (isList(value)) return Array.from(value, numbers);
    if (!isMatrixObject(value))
      return value === null || value === undefined ? value : toScalar(readScalar(value, scope));
    const { rows, row } = readRows(value, "");
    return rows === 0 ? value : numbers(upTo(rows).map(row));
  };
  const parts = Object.entries(members).filter(([key]) => !isIgnored(key));
  return { ...Object.fromEntries(parts.map(([key, part]) => [key, key === "form" ? part : numbers(part)])), ...labels };
}

/** One model as an object, or as JSON. */
export function openedObject(members: Fields, scope: Scope): Opened {
  const problem = objectProblem(members, scope);
  for (const [name, { trace }] of scope.given) if (!trace.used) throw unusedName(name, "the model");
  const { dt, notes, cancelled } = problem;
  // The sample time and the names go under their usual keys, however they were spelled.
  const kept = Object.entries(members).filter(([key]) => !signalsUnder(key) && !(dt && TIME_KEY.test(key)));
  const model = {
    ...(scope.given.size > 0 ? evaluated(members, problem, scope) : Object.fromEntries(kept)),
    ...(dt && { dt }),
    ...namesFor(problem, problem, () => {}),
    ...(cancelled && { cancelled: cancelled.map((p) => p.map(toScalar)) }),
    ...(notes && { notes }),
  } as ObjectModel;
  const listing = { name: model.name ?? "ans", rows: problem.rows, columns: problem.columns };
  const take = (name = listing.name): Reading => {
    if (name === listing.name) return { model, others: [], variable: scope.tally.variable };
    throw new McMillanError("model", `the file has no model named ${printable(name)}; it holds just one`);
  };
  return { take, list: () => [listing] };
}
