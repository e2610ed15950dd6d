// From the values that text or files define to the public shapes of a model.

import { McMillanError, optionError } from "../errors.js";
import { Budget } from "./algebra/budget.js";
import { isComplex, narrowReal } from "./algebra/coefficient.js";
import { asRatio } from "./algebra/entry.js";
import { isConstant, type Matrix, upTo } from "./algebra/matrix.js";
import { Parametric } from "./algebra/parametric.js";
import { type Candidate, findCandidates, isUnnamed } from "./choice/candidates.js";
import { Tie, unreadable } from "./choice/rules.js";
import type { Built } from "./choice/sets.js";
import { cancelledIn } from "./evaluate/models/cancellation.js";
import { type Scope, UNNAMED } from "./evaluate/scope.js";
import { Trace } from "./evaluate/trace.js";
import { isKind, isModelObject, type Posed, sampleTimeOf, TIME_KEY, toMatrix, type Value } from "./evaluate/value.js";
import { checkLimit } from "./limits.js";
import { attempt, located, printable } from "./messages.js";
import type { ConstantMatrix, ObjectModel, Scalar } from "./model.js";
import type { Fields } from "./objects/scalar.js";
import { readScalar } from "./objects/scalar.js";
import { isIgnored, objectProblem } from "./objects/shapes.js";
import type { Coefficient, ConstantData, PolynomialData, Problem } from "./problem.js";
import { allModels, namesOf, select } from "./select.js";
import { type GivenNames, namesFor, SIGNALS, signalsUnder } from "./signals.js";

/** Past this many entries the rows of a matrix are Float64Arrays, which lie outside the JavaScript heap. */
const PLAIN_ENTRIES = 4_000_000;

const GREEK =
  /^(?:la?m\w*|mu|nu|xi|(?:z|th|b)?eta|omega|sigma|alpha|gamma|delta|kappa|rho|tau|p[hs]i|[ij]?w\w?|.\W.*)$/i;

function toScalar(value: Coefficient): Scalar {
  if (typeof value === "number" || value instanceof Parametric) return value;
  return isComplex(value) ? { re: narrowReal(value.re), im: narrowReal(value.im) } : narrowReal(value.re);
}

function toRows({ rows, columns, entries }: Matrix | ConstantData): ConstantMatrix {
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

/** An object with these members, each matrix as its rows. */
function withRows(parts: Readonly<Record<string, Posed["parts"][string] | ConstantData | null>>): ObjectModel {
  const written = (part: Posed["parts"][string] | ConstantData) =>
    typeof part === "string" ? part : "rows" in part ? toRows(part) : part.map(toRows);
  return Object.fromEntries(
    Object.entries(parts).flatMap(([key, part]) => (part ? [[key, written(part)]] : [])),
  ) as unknown as ObjectModel;
}

/** The polynomials `at(0)`, `at(1)`, ... row by row. */
function polynomialRows({ rows, columns }: Matrix | Problem, at: (index: number) => PolynomialData): Scalar[][][] {
  const written = (p: PolynomialData): Scalar[] => (p.length === 0 ? [0] : p.map(toScalar));
  return upTo(rows).map((i) => upTo(columns).map((j) => written(at(i * columns + j))));
}

function toModel(value: Value, budget: Budget): ObjectModel {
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

function lineOf({ members }: Candidate): number | undefined {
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
function publish(
  candidate: Candidate,
  { budget, given }: Scope,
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
    const data = toModel(value, budget);
    const problem = objectProblem({ ...data });
    checkIsFormula(problem, variable);
    // A list needs no cancellations, and looking for them would add divisors to those that a family records.
    const open = [...given.values()].some(({ value }) => value instanceof Parametric);
    const cancelled = remarks && !open ? cancelledBy(value, notes) : [];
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

/** Whoever has a script that cannot be followed has its interpreter too. */
function wayOut({ dialect }: Scope, name: string): string {
  const G = /^[\w.]+$/.test(name) ? name : "sys";
  const parts = `"A", "B", "C", "D"`;
  if (dialect === "python")
    return `; or end the script with import mcmillan; print(mcmillan.analyze(${G})), or with numpy.savez("model.npz", A=A, B=B, C=C, D=D)`;
  if (dialect === "matlab") return `; or run the script, and then mcmillan(${G}) or save('model.mat', '-v7')`;
  if (dialect === "scilab")
    return `; or run the script, and then [A, B, C, D] = abcd(${G}); savematfile("model.mat", ${parts}, "-v7")`;
  return dialect === "julia" ? `; or run the script, and paste what display(${G}) shows` : "";
}

/** The models among what is defined in a scope. `source` is what messages call it, such as "the file". */
export function opened(scope: Scope, source: string): Opened {
  applyGiven(scope, source);
  let tried = 0;
  const opens = (candidate: Candidate): boolean =>
    tried++ < OFFERED ? !describe(candidate, scope).error : !unreadable(candidate);
  const taken = (pick: Candidate, rest: readonly Candidate[], notes: readonly string[]): Reading => {
    const found = attempt(() => publish(pick, scope, notes));
    const others = rest.filter(opens);
    if (!(found instanceof McMillanError))
      return {
        model: found.model,
        variable: found.variable,
        line: lineOf(pick),
        others: others.map(({ name }) => name),
      };
    const choice =
      others.length > 0 ? `; that concerns ${printable(pick.name)}, and --model can take ${namesOf(others)}` : "";
    const followed = !unreadable(pick) || !/^(?:syntax|ambiguous|limit)$/.test(found.code);
    throw new McMillanError(
      found.code,
      found.reason + choice + (followed ? "" : wayOut(scope, pick.name)),
      found.place,
    );
  };
  const take = (name?: string): Reading => {
    tried = 0;
    const selection = attempt(() => select(scope, source, opens, name));
    if (!(selection instanceof McMillanError)) return taken(selection.pick, selection.others, selection.notes);
    if (!(selection instanceof Tie)) {
      const { code, reason, place } = selection;
      throw new McMillanError(
        code,
        reason + (name === undefined && code !== "ambiguous" ? wayOut(scope, "") : ""),
        place,
      );
    }
    // Only a model that opens is offered. With fewer than two, the fault of one that does not says more.
    const [good, all] = [selection.candidates.filter(opens), selection.candidates];
    if (good.length > 1) throw new McMillanError("ambiguous", new Tie(good).reason);
    tried = 0;
    const pick = all.findLast((candidate) => !good.includes(candidate)) ?? all[0];
    return taken(
      pick,
      findCandidates(scope).filter((other) => other.name !== pick.name),
      [],
    );
  };
  return { take, list: () => allModels(scope, source).map((candidate) => describe(candidate, scope)) };
}

/** The members with numbers in place of their text entries, which no longer need the names that are set. */
function evaluated(members: Fields, problem: Problem, scope: Scope): Fields {
  const { rounded, digits } = problem;
  const labels = { rounded, digits, ...(typeof members.name === "string" && { name: members.name }) };
  if (problem.form !== undefined) {
    const numbers = (value: unknown): unknown =>
      typeof value === "string"
        ? toScalar(readScalar(value, scope))
        : Array.isArray(value)
          ? value.map(numbers)
          : value;
    const parts = Object.entries(members).filter(([key]) => !isIgnored(key));
    return {
      ...Object.fromEntries(parts.map(([key, part]) => [key, key === "form" ? part : numbers(part)])),
      ...labels,
    };
  }
  if (problem.kind === "pencil") return { ...withRows({ M: problem.M, N: problem.N }), ...labels };
  if (problem.kind === "system")
    return { ...withRows({ A: problem.A, B: problem.B, C: problem.C, D: problem.D, E: problem.E }), ...labels };
  const side = (all: readonly PolynomialData[]): Scalar[][][] => polynomialRows(problem, (k) => all[k]);
  return { N: side(problem.numerators), D: side(problem.denominators), ...labels };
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
