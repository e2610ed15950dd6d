// From named values, whatever their source, to the list of models and the pick.

import { McMillanError } from "../errors.js";
import { type Candidate, findCandidates, lastName, memberAt, namesOf, only, single } from "./choice/candidates.js";
import { wentInto } from "./choice/lineage.js";
import { countedOver, looseSampleTime, otherReading, passedOver } from "./choice/notes.js";
import { calledProblem, looseProblems, posedProblems } from "./choice/problems.js";
import { pickByRules } from "./choice/rules.js";
import type { Scope } from "./evaluate/scope.js";
import { attempt, listed, printable } from "./messages.js";

export { namesOf };

export interface Selection {
  readonly pick: Candidate;
  readonly others: readonly Candidate[];
  /** What did not go into the model, although it might have. */
  readonly notes: readonly string[];
}

/** Leaves the candidates that can be read. */
type Opens = (candidates: readonly Candidate[]) => Candidate[];

/** The models that are no whole system. Loose matrices under the name of a posed model are that model. */
function problemsIn(scope: Scope): Candidate[] {
  return [...posedProblems(scope), ...looseProblems(scope).filter(({ name }) => !scope.posed.has(name))];
}

function pickByName(
  name: string,
  candidates: readonly Candidate[],
  scope: Scope,
  source: string,
  opens: Opens,
): Candidate {
  const compact = (text: string): string => text.replace(/[\s()]/g, "").replaceAll("/", ",");
  const isNamed = (candidate: Candidate): boolean => compact(candidate.name) === compact(name);
  const member = memberAt(name, scope);
  const found =
    candidates.find(isNamed) ??
    only(candidates.filter((candidate) => candidate.name.startsWith(`${name}.`))) ??
    (candidates.length === 0 && name === "A" ? problemsIn(scope).find(isNamed) : undefined) ??
    (member ? single(member) : only(candidates.filter((candidate) => lastName(candidate) === name))) ??
    problemsIn(scope).find(isNamed) ??
    calledProblem(name, scope);
  if (found) return found;
  const all = opens(candidates.length > 0 ? candidates : problemsIn(scope));
  const held = all.length > 0 ? `its models are ${namesOf(all)}` : `it holds ${listed([...scope.names.keys()])}`;
  throw new McMillanError("model", `${source} has no model named ${printable(name)}; ${held}`);
}

/** Beside a whole model, every `eig(A)` and `ctrb(A, B)` would only be noise. */
function withProblems(candidates: readonly Candidate[], scope: Scope): Candidate[] {
  if (candidates.length === 0) return problemsIn(scope);
  return [...candidates, ...posedProblems(scope, "pencil"), ...posedProblems(scope, "polynomial")];
}

/** The model with the given name, or else the one that the rules choose. */
export function select(scope: Scope, source: string, opens: Opens, name?: string): Selection {
  const candidates = findCandidates(scope);
  const all = withProblems(candidates, scope);
  const pick =
    name === undefined ? pickByRules(candidates, scope, source) : pickByName(name, candidates, scope, source, opens);
  // The parts that a model is made of are not worth a mention beside it.
  const isSource = wentInto(pick);
  const others = all.filter((other) => other.name !== pick.name && (other.form === "value" || !isSource(other)));
  const unread = name === undefined ? [...passedOver(pick, scope), ...otherReading(pick, candidates)] : [];
  return {
    pick,
    others,
    notes: [...scope.assumed, ...unread, ...countedOver(pick, scope), ...looseSampleTime(pick, scope)],
  };
}

/** Every model, or else the constant matrix that would be taken for one. */
export function allModels(scope: Scope, source: string): Candidate[] {
  const all = withProblems(findCandidates(scope), scope);
  const constant = all.length > 0 ? all : attempt(() => [pickByRules([], scope, source)]);
  return constant instanceof McMillanError ? [] : constant;
}
