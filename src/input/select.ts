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

const RESULT_NAME = /^(?:G|R|H|P|sys|plant|model)$/;

interface Member {
  readonly name: string;
  readonly binding: Binding;
}

type Group = ReadonlyMap<string, Member>;

function spellings(part: string): string[] {
  return [part, part.toLowerCase(), part.toUpperCase(), part[0].toUpperCase() + part.slice(1)];
}

/** The parts of a shape that are defined, in either case. Beside `A` and `B`, a `c` that went into them is no part. */
function findGroup({ required, optional }: Shape, { names }: Scope): Group {
  const usual = required.some((part) => names.has(part));
  const group = new Map<string, Member>();
  for (const part of [...required, ...optional]) {
    const tried = usual
      ? spellings(part)
      : [
          ...spellings(part)
            .slice(1, 3)
            .filter((name) => name !== part),
          ...spellings(part),
        ];
    for (const name of tried) {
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
    results.every(({ name }) => !name.startsWith(UNNAMED)) &&
    (stands(named) || (named.length === 0 && stands(matrices)));
  if (results.length === 1 || clear) return last.binding.value as Value;
  throw whichOne(results.map(({ name }) => name));
}

/**
 * The model among the named values: the one rational matrix or system from which nothing else was computed,
 * or else a complete set of parts such as A, B and C, or else the one constant matrix.
 */
export function select(scope: Scope, source: string): Value | Pencil {
  const all = [...scope.names].map(([name, binding]): Member => ({ name, binding }));
  if (all.length === 0) throw new McMillanError("model", `${source} is empty: it defines no matrix`);
  const shapes = SHAPES.map((shape) => ({ shape, group: findGroup(shape, scope) }));
  const complete = shapes.find(({ shape: { required }, group }) => {
    const members = required.map((part) => group.get(part)?.binding);
    if (members.includes(undefined)) return false;
    // Scalars such as m and n that only went into something else are parameters.
    return !members.every((binding) => binding?.used && isEntry(binding.value as Value));
  });
  const members = [...(complete?.group.values() ?? [])];
  const unused = all.filter(
    ({ binding }) => !binding.used && (binding.stored || (binding.value !== null && !isKind(binding.value, "words"))),
  );
  const rivals = complete?.shape.required.length === 1 && members.length === 1 ? [] : members;
  const results = unused.filter(({ name, binding }) => {
    if (name.startsWith(UNNAMED)) return true;
    if (binding.stored || binding.value === VARIABLE || rivals.some((member) => member.name === name)) return false;
    return holdsVariable(binding.value as Value, scope.budget);
  });

  const present = MATRIX_NAMES.filter((part) => shapes.some(({ group }) => group.has(part)));
  const lacking = (): McMillanError =>
    incomplete(
      present,
      all.map(({ name }) => name),
      source,
    );
  const partOfMore = ({ name }: Member): boolean => /^(?:[A-EM]|num|den)$/i.test(name);
  const strayParts = unused.filter(partOfMore);
  const halfSystem =
    !complete || complete.shape.required.length === 1
      ? [..."ABC"].filter((part) => present.includes(part)).length > 1
      : false;
  if (results.length > 0) {
    if (results.every(partOfMore) && strayParts.length > 1) throw lacking();
    const constant = results.every(({ binding }) => !holdsVariable(binding.value as Value, scope.budget));
    if (rivals.length > 0 && (constant || rivals.every(({ binding }) => !binding.used))) {
      throw whichOne([rivals.map(({ name }) => name).join("/"), ...results.map(({ name }) => name)]);
    }
    return chooseResult(results);
  }
  if (complete && !halfSystem && (rivals.length > 0 || strayParts.length === 0))
    return build(complete.shape, complete.group, scope);
  const constants = unused.filter(
    ({ name, binding }) => binding.stored || binding.value !== VARIABLE || RESULT_NAME.test(name),
  );
  const named = constants.filter(({ name }) => RESULT_NAME.test(name));
  const only = named.length === 1 ? named : constants;
  if (only.length !== 1 || strayParts.length > 0) throw lacking();
  return only[0].binding.value as Value;
}
