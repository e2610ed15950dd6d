// Everything among named values that could be the model.

import type { Budget } from "../algebra/budget.js";
import { type Scope, UNNAMED } from "../evaluate/scope.js";
import { holdsVariable, isBareVariable } from "../evaluate/systems.js";
import { USUAL_VARIABLE } from "../evaluate/trace.js";
import { type Binding, isKind, isModelObject } from "../evaluate/value.js";
import { listed } from "../messages.js";
import { type Built, findSets, type Kind, type Member, namesAmong, withTiming } from "./sets.js";

export const RESULT_NAME = /^(?:G|R|H|P|sys|plant|model)$/;

export const PART_NAME = /^(?:[A-EM]|num|den)$/i;

/** Structures within structures are searched this deep. */
const DEPTH = 4;
/** So many items of a list are looked at. */
const COLLECTED = 50;

export interface Candidate {
  /** What the option `model` calls it: `G`, `data.G` or `A, B, C`. */
  readonly name: string;
  /** "parts" have plain names at the top level, and "other parts" an affix or a structure around them. */
  readonly form: "value" | "parts" | "other parts" | "posed";
  /** The value itself, or the parts that it needs. */
  readonly members: readonly Member[];
  build(): Built;
}

export function single(member: Member, form: Candidate["form"] = "value"): Candidate {
  const build = (): Built => ({ value: member.binding.value, members: [member], notes: [] });
  return { name: member.name === UNNAMED ? "ans" : member.name, form, members: [member], build };
}

export const only = <T>(items: readonly T[]): T | undefined => (items.length === 1 ? items[0] : undefined);
export const lastName = ({ name }: Candidate): string => name.slice(name.lastIndexOf(".") + 1);

export function namedValues(names: ReadonlyMap<string, Binding>, path = ""): Member[] {
  return [...names].map(([name, binding]) => ({ name: path + name, binding }));
}

/** The names as a message lists them. */
export function namesOf(candidates: readonly (Candidate | string)[]): string {
  const names = candidates.map((candidate) => (typeof candidate === "string" ? candidate : candidate.name));
  return listed(
    names.map((name) => (name.includes(", ") && !name.endsWith(")") ? `(${name})` : name)),
    400,
  );
}

/** Earlier expressions without a name go by their lines. */
export function isUnnamed(name: string): boolean {
  return name === UNNAMED || name.startsWith("line ");
}

/** Whether a name holds a rational matrix or a system, or would if it could be read. */
function holdsModel({ name, binding }: Member, budget: Budget): boolean {
  if (binding.stored) return binding.stored === "model";
  if (binding.missing) return false;
  const { value } = binding;
  if (isKind(value, "unknown")) return value.nature ? value.nature === "model" : /^(?:G|sys|plant|model)$/.test(name);
  // `G = foo` is far more likely a call of foo than the variable foo.
  if (isBareVariable(value))
    return (name === UNNAMED || RESULT_NAME.test(name)) && /^(?:.|lambda|omega)$/u.test(binding.trace.variable ?? "s");
  // A list of model objects is a collection, and no matrix.
  return holdsVariable(value, budget) && !(isKind(value, "list") && binding.trace.variable === undefined);
}

function fieldsOf(binding: Binding): ReadonlyMap<string, Binding> | undefined {
  if (binding.stored && binding.stored !== "structure") return undefined;
  return isKind(binding.value, "structure") ? binding.value.fields : undefined;
}

/** A model object has its own sample time. An expression in a structure takes the one beside it. */
function among(member: Member, names: ReadonlyMap<string, Binding>, inside: boolean, budget: Budget): Candidate {
  const candidate = single(member);
  const build = (): Built => {
    // A script's `inputs` may be those of any of its models, so only our own words for them count.
    const ours = new Map([...names].filter(([name]) => inside || name.endsWith("Names")));
    const built = { ...candidate.build(), names: namesAmong(ours) };
    return inside && !isModelObject(built.value) ? withTiming(built, names, budget) : built;
  };
  return { ...candidate, build };
}

/** The models in a list or a cell array. They count only where no name holds one. */
function inCollection({ name, binding }: Member): Candidate[] {
  if (binding.stored) return [];
  const { value } = binding;
  const items = isKind(value, "cells")
    ? value.rows.length === 1
      ? value.rows[0]
      : value.rows.map((row) => row[0])
    : isKind(value, "list")
      ? value.items
      : [];
  const label = (k: number): string => (isKind(value, "cells") ? `${name}{${k + 1}}` : `${name}#${k + 1}`);
  return items
    .slice(0, COLLECTED)
    .flatMap((item, k) =>
      isModelObject(item) ? [single({ name: label(k), binding: { ...binding, value: item } })] : [],
    );
}

type Among = { readonly names: ReadonlyMap<string, Binding>; readonly budget: Budget; readonly timed?: boolean };

function search(
  { names, budget, timed = false }: Among,
  path: string,
  depth: number,
  kinds?: readonly Kind[],
): Candidate[] {
  budget.spend(names.size);
  const sets = findSets(names, depth > 0 || timed, budget, kinds);
  const parts = new Set(sets.flatMap(({ members }) => (members.length > 1 ? members.map(({ name }) => name) : [])));
  const found: Candidate[] = [];
  for (const [name, binding] of names) {
    const member = { name: path + name, binding };
    const fields = depth < DEPTH ? fieldsOf(binding) : undefined;
    if (fields)
      for (const inner of search({ names: fields, budget }, `${member.name}.`, depth + 1, kinds)) found.push(inner);
    else if (!parts.has(name) && holdsModel({ name, binding }, budget))
      found.push(among(member, names, depth > 0, budget));
  }
  if (found.length === 0) {
    for (const [name, binding] of names) found.push(...inCollection({ name: path + name, binding }));
  }
  for (const { required, members, plain, build } of sets) {
    if (members.length === 1 && holdsModel(members[0], budget)) continue;
    const name = (required.length > 1 && !kinds ? required : members).map((member) => path + member.name).join(", ");
    found.push({ name, form: plain && depth === 0 ? "parts" : "other parts", members: required, build });
  }
  return found;
}

/** The values that are models, in the order of their last assignments, and then the sets of parts. */
export function findCandidates(among: Among): Candidate[] {
  const all = search(among, "", 0);
  // An expression in t or k is a model only where there is no other.
  const usual = all.filter(
    ({ form, members: [{ binding }] }) =>
      form !== "value" || binding.stored || USUAL_VARIABLE.test(binding.trace.variable ?? "s"),
  );
  return usual.length > 0 ? usual : all;
}

/** The sets of these kinds, wherever they lie. */
export function findSetsOf(kinds: readonly Kind[], among: Among): Candidate[] {
  return search(among, "", 0, kinds).filter(({ form }) => form !== "value");
}

/** The named value at a path such as `data.G`. */
export function memberAt(path: string, { names }: Scope): Member | undefined {
  const [first, ...rest] = path.split(".");
  let binding = names.get(first);
  for (const field of rest) binding = binding && fieldsOf(binding)?.get(field);
  return binding && { name: path, binding };
}
