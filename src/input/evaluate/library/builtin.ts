// How the functions of the languages' own libraries are declared and called.
import { McMillanError } from "../../../errors.js";
import type { Budget } from "../../algebra/budget.js";
import type { Entry } from "../../algebra/entry.js";
import { fromEntries, type Matrix } from "../../algebra/matrix.js";
import { printable, quoted } from "../../messages.js";
import { renamings } from "../../syntax/lexer.js";
import type { Expression } from "../../syntax/tree.js";
import type { Machine } from "../machine.js";
import type { Scope } from "../scope.js";
import { isKind, toMatrix, type Value } from "../value.js";

export interface Call {
  readonly name: string;
  /** The arguments in the order of the parameters. Those that are left out are undefined. */
  readonly values: readonly Value[];
  readonly options: ReadonlyMap<string, Value>;
  /** The positional arguments as they were written. */
  readonly written: readonly Expression[];
  /** How many results MATLAB or Scilab asks for. */
  readonly outputs: number;
  /** Julia's `f.(x)` */
  readonly broadcast?: boolean;
  readonly machine: Machine;
  readonly scope: Scope;
  readonly budget: Budget;
}

export type Run = (call: Call) => Value;

export interface Builtin {
  readonly parameters: readonly string[];
  readonly least: number;
  readonly most: number;
  /** The keywords that it takes beside its parameters, in lower case. */
  readonly options: readonly string[];
  /** It changes its first argument into its result. */
  readonly inPlace: boolean;
  readonly run: Run;
}

/** Functions by name. A table does no work before its first use, as most texts call no function at all. */
export interface Table {
  get(name: string): Builtin | undefined;
}

function declared(definitions: Readonly<Record<string, Run>>): Table {
  const functions = new Map<string, Builtin>();
  for (const [signature, run] of Object.entries(definitions)) {
    const [names, written = [], options = []] = signature
      .split(/[(;)]/)
      .map((part): string[] => part.match(/\S+/g) ?? []);
    const parameters = written.filter((word) => word !== "...").map((word) => word.replace(/[?!]/g, ""));
    const least = written.filter((word) => /\w$/.test(word)).length;
    const most = written.includes("...") ? Infinity : parameters.length;
    for (const name of names)
      functions.set(name, { parameters, least, most, options, inPlace: signature.includes("(!"), run });
  }
  return functions;
}

/**
 * Functions by their signatures, and else those of the last base that has the name.
 *
 * A signature such as `"tf rtf(num den? ...; variable)"` gives the names, the parameters and other keywords.
 * - `?` marks an optional parameter, `...` any number more, and a leading `!` the one that is changed.
 * - A parameter named `point` replaces the variable, and so may hold another.
 * - The keyword `*` allows any, and `pairs` lets them be written as MATLAB's `'Name', value`.
 */
export function table(definitions: Readonly<Record<string, Run>>, ...bases: readonly Table[]): Table {
  let own: Table | undefined;
  return {
    get(name) {
      own ??= declared(definitions);
      return bases.reduceRight((found, base) => found ?? base.get(name), own.get(name));
    },
  };
}

/** The same functions, each called through `around`. */
export function wrapped(base: Table, around: (call: Call, run: Run) => Value): Table {
  return {
    get(name) {
      const builtin = base.get(name);
      return builtin && { ...builtin, run: (call) => around(call, builtin.run) };
    },
  };
}

/** The same functions, with their results passed through `finish`. */
export function adapted(base: Table, finish: (result: Value, call: Call) => Value): Table {
  return wrapped(base, (call, run) => finish(run(call), call));
}

/** Those of the functions that have these names, where `a→b` gives the function b the name a. */
export function chosen(base: Table, names: string): Table {
  let originals: ReadonlyMap<string, string> | undefined;
  return {
    get(name) {
      originals ??= new Map(renamings(names));
      const original = originals.get(name);
      return original === undefined ? undefined : base.get(original);
    },
  };
}

export function unknownFunction(name: string): McMillanError {
  return new McMillanError("syntax", `${printable(name)} is not a known function`);
}

export function unreadForm({ name }: Pick<Call, "name">): McMillanError {
  return new McMillanError("syntax", `this use of ${printable(name)} is not read`);
}

/** Options that say nothing of a model that is needed here. Their values are not even read. */
export const LABEL =
  /^(?:name|notes|userdata|timeunit|verbose|display_?format|copy|(?:input|output|state)_?(?:units?|group|prefix)|real|complex|positive|commutative)$/i;

/** Puts keyword arguments in the places of their parameters, and refuses what the function does not take. */
export function arrange(
  name: string,
  builtin: Builtin,
  values: Value[],
  keywords: ReadonlyMap<string, Value>,
): Map<string, Value> {
  const options = new Map<string, Value>();
  for (const [key, value] of keywords) {
    const place = builtin.parameters.indexOf(key);
    if (place >= 0) values[place] = value;
    else if (builtin.options.includes("*")) options.set(key, value);
    else if (builtin.options.includes(key.toLowerCase())) options.set(key.toLowerCase(), value);
    else throw new McMillanError("syntax", `the option ${quoted(key)} of ${printable(name)} is not read`);
  }
  const given = builtin.parameters.slice(0, builtin.least).every((_, k) => values[k] !== undefined);
  if (!given || values.length > builtin.most)
    throw new McMillanError("syntax", `${printable(name)} cannot take ${values.length} arguments`);
  return options;
}

export function matrices({ values, budget }: Pick<Call, "values" | "budget">): Matrix[] {
  return values.map((value) => toMatrix(value, budget));
}

export function textOf(value: Value | undefined): string | undefined {
  return isKind(value, "words") ? value.text : undefined;
}

export const isNothing = (value: Value | undefined): boolean =>
  value === undefined || (isKind(value, "flag") && value.value === null);

export const rowOf = (entries: Entry[]): Matrix => ({ ...fromEntries(1, entries.length, entries), flat: true });
export const columnOf = (entries: Entry[]): Matrix => ({ ...fromEntries(entries.length, 1, entries), flat: true });

/** Several results of one call. */
export function several(values: readonly Value[], { tally }: Scope): Value {
  return { kind: "tuple", items: values.map((value) => ({ value, trace: tally })) };
}

/** Several results as MATLAB and Scilab give them: the first alone, unless more are asked for. */
export function results(values: readonly Value[], { outputs, scope }: Call): Value {
  return outputs > 1 ? several(values, scope) : values[0];
}
