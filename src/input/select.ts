import { McMillanError } from "../errors.js";
import { VARIABLE } from "./algebra/entry.js";
import type { Matrix } from "./algebra/matrix.js";
import { listed, located } from "./messages.js";
import { incomplete, MATRIX_NAMES, SHAPES, type Shape } from "./objects/shapes.js";
import type { Binding, Scope } from "./text/scope.js";
import { constantMatrix, fitsTogether, holdsVariable, polynomials, quotients, stateSpace } from "./text/systems.js";
import { isEntry, isKind, toMatrix, type Value } from "./text/value.js";

/** M − λN */
export interface Pencil {
  readonly M: Matrix;
  readonly N: Matrix;
}

/** The name of an expression that stands alone. No text can write it. */
export const UNNAMED = "an unnamed expression";

const PART_NAME = /^(?:[A-EM]|num|den)$/i;
const RESULT_NAME = /^(?:G|R|H|P|sys|plant|model)$/;

interface Member {
  readonly name: string;
  readonly binding: Binding;
}

type Group = ReadonlyMap<string, Member>;

function spellings(part: string, usual: boolean): string[] {
  const others = part.length === 1 ? [part.toLowerCase()] : [part.toUpperCase(), part[0].toUpperCase() + part.slice(1)];
  return usual ? [part, ...others] : [...others, part];
}

/** The parts of a shape that are defined, in either case. Beside `A` and `B`, a `c` that went into them is no part. */
function findGroup({ required, optional }: Shape, { names }: Scope): Group {
  const usual = required.some((part) => names.has(part));
  const group = new Map<string, Member>();
  for (const part of [...required, ...optional]) {
    for (const name of spellings(part, usual)) {
      const binding = names.get(name);
      if (!binding || group.has(part) || (!binding.stored && binding.value === null)) continue;
      if (!(usual && name !== part && binding.used && isEntry(binding.value as Value)))
        group.set(part, { name, binding });
    }
  }
  return group;
}

function buildSystem(group: Group, scope: Scope): Value {
  const build = (parts: string): ReturnType<typeof stateSpace> =>
    stateSpace(
      [..."ABCDE"].map((part) => (parts.includes(part) ? (group.get(part)?.binding.value ?? undefined) : undefined)),
      scope.budget,
      scope.variable,
    );
  let parts = "ABC";
  for (const part of "DE") {
    const member = group.get(part);
    if (!member) continue;
    const value = member.binding.value as Value;
    const otherCase = (member.name === part) !== (group.get("A")?.name === "A");
    const parameter = member.binding.used && isEntry(value) && value !== 0;
    // A `d` beside `A`, or an `E` that went into `A`, may well be something else, such as a diameter or a modulus.
    if ((otherCase || parameter) && !fitsTogether(build(`ABC${part}`))) continue;
    if (parameter) {
      const reason = `${member.name} is ambiguous, as it may be a parameter or a matrix of the system; end with ss(...) or dss(...)`;
      throw new McMillanError("ambiguous", reason);
    }
    parts += part;
  }
  return build(parts);
}

function build(shape: Shape, group: Group, scope: Scope): Value | Pencil {
  const { budget, variable } = scope;
  const value = (part: string): Value => group.get(part)?.binding.value ?? 1;
  const [first] = shape.required;
  if (first === "A") return buildSystem(group, scope);
  if (first === "R") return value("R");
  if (first === "M") {
    return {
      M: constantMatrix(value("M"), "M", budget, variable),
      N: constantMatrix(value("N"), "N", budget, variable),
    };
  }
  const side = (part: string): Matrix => {
    const given = value(part);
    try {
      if (first === "num") return polynomials(given, "descending", budget);
      if (isKind(given, "cells") || (isKind(given, "list") && given.depth > 2))
        return polynomials(given, "ascending", budget);
      const a = toMatrix(given, budget);
      if (a.rows !== 1 || a.columns < 2 || [...group.keys()].some((key) => holdsVariable(value(key), budget))) return a;
      throw new McMillanError(
        "ambiguous",
        "this row is ambiguous; name coefficients num and den, and a constant matrix R",
      );
    } catch (error) {
      throw located(error, { entry: part });
    }
  };
  return first === "num" ? quotients(side("num"), side("den"), budget) : quotients(side("N"), side("D"), budget);
}

function whichOne(names: readonly string[]): McMillanError {
  const reason = `the model is ambiguous, as it may be any of ${listed(names)}; keep one, or end with a line that holds only its name`;
  return new McMillanError("ambiguous", reason);
}

/** One result among several: the only one with a usual name, or else the only matrix. */
function chooseResult(results: readonly Member[]): Value {
  const named = results.filter(({ name }) => RESULT_NAME.test(name));
  const matrices = results.filter(({ binding }) => !isEntry(binding.value as Value));
  const last = results[results.length - 1];
  const stands = (among: readonly Member[]): boolean => among.length === 1 && among[0] === last;
  const clear =
    results.every(({ name }) => name !== UNNAMED) && (stands(named) || (named.length === 0 && stands(matrices)));
  if (results.length === 1 || clear) return last.binding.value as Value;
  throw whichOne(results.map(({ name }) => name));
}

interface Parts {
  readonly shape: Shape;
  readonly group: Group;
}

/** Whether the parts make a model. Values such as `m` and `n` that only went into something else do not. */
function isComplete({ shape: { required }, group }: Parts): boolean {
  if (!required.every((part) => group.has(part))) return false;
  return [...group].some(
    ([part, { binding }]) =>
      required.includes(part) && (!binding.used || (group.size > 1 && !isEntry(binding.value as Value))),
  );
}

function isUnused({ binding }: Member): boolean {
  return !binding.used && (binding.stored || (binding.value !== null && !isKind(binding.value, "words")));
}

const namesOf = (members: readonly Member[]): string[] => members.map(({ name }) => name);

/**
 * The model among the named values: the one rational matrix or system from which nothing else was computed,
 * or else a complete set of parts such as A, B and C, or else the one constant matrix.
 */
export function select(scope: Scope, source: string): Value | Pencil {
  const all = [...scope.names].map(([name, binding]): Member => ({ name, binding }));
  if (all.length === 0) throw new McMillanError("model", `${source} is empty: it defines no matrix`);
  const candidates = SHAPES.map((shape): Parts => ({ shape, group: findGroup(shape, scope) }));
  const present = MATRIX_NAMES.filter((part) => candidates.some(({ group }) => group.has(part)));
  const lacking = (): McMillanError => incomplete(present, namesOf(all), source);

  const complete = candidates.find(isComplete);
  // A lone R or N competes like any other name.
  const parts = complete && complete.group.size > 1 ? [...complete.group.values()] : [];
  const isBareVariable = ({ name, binding }: Member): boolean =>
    !binding.stored && binding.value === VARIABLE && name !== UNNAMED && !RESULT_NAME.test(name);
  const unused = all.filter((member) => isUnused(member) && !isBareVariable(member));
  const others = unused.filter(({ name }) => !namesOf(parts).includes(name));
  const strays = others.filter(({ name }) => PART_NAME.test(name));
  const varies = ({ binding }: Member): boolean =>
    !binding.stored && holdsVariable(binding.value as Value, scope.budget);
  const results = others.filter((member) => member.name === UNNAMED || varies(member));
  const rivalry = (rivals: readonly Member[]): McMillanError =>
    whichOne([...(parts.length > 0 ? [namesOf(parts).join("/")] : []), ...namesOf(rivals)]);

  if (results.length > 0) {
    if (strays.length > 1 && results.every((member) => strays.includes(member))) throw lacking();
    // A constant that stands alone beside other values is more likely a slip, such as the 5 of `k = 0,5`.
    if (!results.some(varies) && (parts.length > 0 || others.length > 1)) throw rivalry(others);
    if (parts.length > 0 && parts.every(isUnused)) throw rivalry(results);
    return chooseResult(results);
  }
  const named = others.filter(({ name }) => RESULT_NAME.test(name));
  if (complete && parts.length > 0) {
    if (named.length > 0 && !parts.some(isUnused)) throw rivalry(named);
    if (complete.shape.required.length > 1 || strays.length === 0) return build(complete.shape, complete.group, scope);
  }
  if (strays.length > 0) throw lacking();
  if (complete && (named.length === 0 || complete.shape.required[0] === "R"))
    return build(complete.shape, complete.group, scope);
  const constants = named.length > 0 ? named : others;
  if (constants.length !== 1) throw lacking();
  return constants[0].binding.value as Value;
}
