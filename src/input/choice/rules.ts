// Which model is taken where the user names none. The manual's input page states these rules in the same order.

import { McMillanError } from "../../errors.js";
import { type Scope, UNNAMED } from "../evaluate/scope.js";
import { fitsTogether, isBareVariable } from "../evaluate/systems.js";
import { isKind, type Unknown } from "../evaluate/value.js";
import { attempt } from "../messages.js";
import {
  type Candidate,
  isUnnamed,
  lastName,
  namedValues,
  namesOf,
  only,
  PART_NAME,
  RESULT_NAME,
  single,
} from "./candidates.js";
import { isLeftOver, pickConstant } from "./constant.js";
import { finals, originals, tracesOf, wentInto } from "./lineage.js";
import { looseProblems, posedProblems } from "./problems.js";
import { isScalar } from "./sets.js";

/** The candidates by their forms. Sets that are computed from other sets are left out. */
interface Choice {
  readonly scope: Scope;
  readonly values: readonly Candidate[];
  readonly parts: readonly Candidate[];
  readonly otherParts: readonly Candidate[];
  readonly source: string;
}

/** A rule takes a candidate, passes, or refuses the text as ambiguous. */
type Rule = (choice: Choice) => Candidate | undefined;

/** Names that count only where none is a `RESULT_NAME`. */
const PLANT_NAME = /^(?:g|g_?[ps]|system|plant[ae]?|[a-z]+_?plant|plant_\w+)$/i;

/** Several candidates, among which the user must choose. */
export class Tie extends McMillanError {
  constructor(readonly candidates: readonly Candidate[]) {
    super("ambiguous", `the model is ambiguous, as it may be any of ${namesOf(candidates)}; name one with --model`);
  }
}

export function unreadable({ members }: Candidate): Unknown | undefined {
  return members.map(({ binding }) => binding.value).find((value) => isKind(value, "unknown"));
}

/** Whether a set is more than a few scalars or vectors that happen to have such names. */
function isSubstantial(set: Candidate): boolean {
  if (set.members.every(({ binding: { value } }) => isScalar(value) || isKind(value, "unknown"))) return false;
  try {
    const { value } = set.build();
    return !isKind(value, "system") || fitsTogether(value);
  } catch (error) {
    if (error instanceof McMillanError) return false;
    throw error;
  }
}

/** The only value with a plant's usual name. */
function usuallyNamed(values: readonly Candidate[]): Candidate | undefined {
  const usual = values.filter((candidate) => RESULT_NAME.test(lastName(candidate)));
  return only(usual.length > 0 ? usual : values.filter((candidate) => PLANT_NAME.test(lastName(candidate))));
}

/** A result that is a set, has a usual name or stands alone has a claim of its own, which mere size does not beat. */
function hasClaim({ name, form, members }: Candidate): boolean {
  return form !== "value" || RESULT_NAME.test(name) || isUnnamed(members[0].name);
}

/** Whether a script has made a value with several entries. A data file has no order that would make one the last. */
function isWrittenMatrix({ members: [{ binding }] }: Candidate): boolean {
  const { stored, value } = binding;
  return !stored && !isKind(value, "unknown") && !isScalar(isKind(value, "transfer") ? value.matrix : value);
}

/** The last result, if it is the only matrix among them and none has a name that says more. */
function lastMatrix(results: readonly Candidate[]): Candidate | undefined {
  if (results.some(hasClaim)) return undefined;
  const found = only(results.filter(isWrittenMatrix));
  return found === results.at(-1) ? found : undefined;
}

/** Beside a constant B, an A that holds a name without a value is a part, and no result. */
function isStateMatrix(values: readonly Candidate[], scope: Scope): boolean {
  return only(values)?.name === "A" && scope.names.has("B");
}

/** A set that nothing is made from, and that is made from none of the values, is a result beside them. */
function standsApart(set: Candidate, values: readonly Candidate[]): boolean {
  return !tracesOf(set).some(({ used, finding }) => used || finding) && !values.some(wentInto(set));
}

/** The only result, or the one that its size or its name marks. */
function outstanding(results: readonly Candidate[]): Candidate | undefined {
  return only(results) ?? lastMatrix(results) ?? usuallyNamed(results.filter(({ form }) => form === "value"));
}

/**
 * What a design makes of the plant often cannot be read, and then gives way to the plant. A result that is not rational
 * or has the model's own name does not: the user must hear of its fault, and not get the answer for another model.
 */
function givesWay(result: Candidate): boolean {
  const failure = unreadable(result);
  return failure !== undefined && failure.error.code !== "not-rational" && !RESULT_NAME.test(lastName(result));
}

/** In `m = [1 2]; n = [3 4]; G = [m; n]` the two parts may be just the rows of G. Three are no such accident. */
function rivalsOf(set: Candidate, scope: Scope): Candidate[] {
  if (set.members.length >= 3) return [];
  return namedValues(scope.names)
    .filter((member) => RESULT_NAME.test(member.name) && isLeftOver(member))
    .map((member) => single(member))
    .filter((result) => !unreadable(result) && wentInto(result)(set));
}

/** A structure that gathers these very parts may add a sample time. Equal scalars may be chance. */
function gathers({ members }: Candidate, set: Candidate): boolean {
  return members.every(({ binding: { value } }, k) => value === set.members[k]?.binding.value && !isScalar(value));
}

/** The value whose name stands alone after the last assignment. */
const shownValue: Rule = ({ values, scope }) =>
  values.find(({ name }) => name === scope.shown && !PART_NAME.test(name));

/** A constant that stands alone is the model only beside nothing else. It may be a slip, such as the 5 of `k = 0,5`. */
const loneConstant: Rule = ({ scope, values, parts, otherParts }) => {
  const binding = scope.names.get(UNNAMED);
  if (!binding || scope.posed.size > 0 || (binding.trace.finding && looseProblems(scope).length > 0)) return undefined;
  if (values.some(({ members }) => members[0].binding === binding)) return undefined;
  const lone = single({ name: UNNAMED, binding });
  const left = namedValues(scope.names).filter(
    (member) => member.name !== UNNAMED && isLeftOver(member) && !isBareVariable(member.binding.value),
  );
  const models = [...values, ...parts, ...otherParts];
  if (models.length + left.length === 0 || unreadable(lone)) return lone;
  throw new Tie([...(models.length > 0 ? models : left.map((member) => single(member))), lone]);
};

/** In a data file, matrices that make a system come before its objects. */
const storedParts: Rule = ({ values, parts, otherParts }) => {
  const isStored = (set: Candidate): boolean => set.members[0].binding.stored !== undefined && isSubstantial(set);
  if (values.length === 0) return undefined;
  return parts.find(isStored) ?? only(otherParts.filter((set) => set.name.includes(".") && isStored(set)));
};

/** The value from which no other is computed, or among several the one that stands out. */
const finalValue: Rule = ({ values, parts, scope }) => {
  if (values.length === 0 || isStateMatrix(values, scope)) return undefined;
  const set = parts.find(isSubstantial);
  const results = [...(set && standsApart(set, values) ? [set] : []), ...finals(values)];
  const result = outstanding(results);
  if (result && !givesWay(result)) return result;
  const plant = usuallyNamed(values) ?? (values.every(unreadable) ? set : undefined);
  const pick = plant ?? result;
  if (!pick) throw new Tie(results);
  return pick;
};

/** The first set with plain names. One that is faulty is refused for its fault, unless it is mere scalars. */
const plainParts: Rule = ({ parts, otherParts, scope }) => {
  const set = parts.find(({ members }) => !members.every(({ binding }) => isScalar(binding.value))) ?? parts[0];
  if (!set || set.members[0].binding.stored) return set;
  const rivals = rivalsOf(set, scope);
  if (rivals.length > 0) throw new Tie([set, ...rivals]);
  return only(otherParts.filter((other) => gathers(other, set))) ?? set;
};

/** The only one of these, unless they are several. */
function theOne(candidates: readonly Candidate[]): Candidate | undefined {
  if (candidates.length > 1) throw new Tie(candidates);
  return candidates[0];
}

/** In `polyeig(A, B, C)` the letters are no state-space model. */
const polynomialOfParts: Rule = ({ parts, scope }) =>
  theOne(posedProblems(scope, "polynomial").filter((call) => parts.every(wentInto(call))));

/** The only structure or pencil of a call such as `eig(K, M)`, or else the only other set, or the pair of a call. */
const otherModel: Rule = ({ otherParts, scope }) => {
  const [structures, pencils, pairs] = (["structure", "pencil", "pair"] as const).map((kind) =>
    posedProblems(scope, kind),
  );
  // Of `ctrb(A, B)` and `obsv(A - B*K, C)`, the first is about the plant.
  const plain = pairs.filter(({ name }) => !name.includes("…"));
  return theOne(structures) ?? theOne(pencils) ?? theOne(otherParts) ?? theOne(plain.length > 0 ? plain : pairs);
};

/** Loose matrices give way to a constant matrix, which may be made of them. The matrix of `eig(W)` comes in between. */
function lastResort({ scope, source }: Choice): Candidate {
  const [constant, matrices] = [attempt(() => pickConstant(scope, source)), posedProblems(scope, "matrix")];
  const isMatrix = !(
    constant instanceof McMillanError ||
    unreadable(constant) ||
    isScalar(constant.members[0].binding.value)
  );
  const loose = isMatrix && matrices.length === 0 ? [] : originals(looseProblems(scope));
  const plain = loose.filter(({ form }) => form === "parts");
  const set = theOne(plain.length > 0 ? plain : loose);
  const doubt = set?.build().doubt;
  if (doubt) throw doubt;
  const pick = set ?? theOne(matrices) ?? constant;
  if (pick instanceof McMillanError) throw pick;
  return pick;
}

const RULES: readonly Rule[] = [
  shownValue,
  loneConstant,
  storedParts,
  finalValue,
  polynomialOfParts,
  plainParts,
  otherModel,
];

export function pickByRules(candidates: readonly Candidate[], scope: Scope, source: string): Candidate {
  const withForm = (form: Candidate["form"]): Candidate[] => candidates.filter((candidate) => candidate.form === form);
  const [parts, otherParts] = [originals(withForm("parts")), originals(withForm("other parts"))];
  // The determinant of a model does not take its place, unless it is shown by its name.
  const isFinding = (value: Candidate): boolean =>
    value.name !== scope.shown && tracesOf(value).some(({ finding }) => finding);
  const values = candidates.every(isFinding)
    ? withForm("value")
    : withForm("value").filter((value) => !isFinding(value));
  const choice = { scope, values, parts, otherParts, source };
  for (const rule of RULES) {
    const pick = rule(choice);
    if (pick) return pick;
  }
  return lastResort(choice);
}
