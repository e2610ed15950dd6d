// The variables of a data file as named values, among which the model is chosen as it is in a script.

import { McMillanError, type Place } from "../../errors.js";
import { findCandidates } from "../choice/candidates.js";
import { isScalar } from "../choice/sets.js";
import type { Scope } from "../evaluate/scope.js";
import { type Binding, isKind, type Nature, toMatrix, unknown, type Value } from "../evaluate/value.js";
import { checkLimit, limits } from "../limits.js";
import { attempt, printable } from "../messages.js";
import { signalsUnder } from "../signals.js";
import { partitioned } from "./arrays.js";
import { isReadableModel, otherModel, storedModels } from "./control.js";
import { countOf, isStructure, type Saved, type SavedFields, type SavedRecords } from "./saved.js";
import { numericValue, savedNames, settingOf } from "./values.js";

/** Arrays of cells or structures with more elements than this are not searched for models. */
const SEARCHED_ELEMENTS = 1000;

/** Where values lie: their file, if there are several, and the structures around them. */
interface Site {
  readonly scope: Scope;
  readonly file?: string;
  readonly path: string;
}

type Named = readonly [string, Binding];

function placeOf(name: string, { file, path }: Site): Place {
  return { ...(file !== undefined && { file }), entry: printable(path + name) };
}

function lazy(name: string, holds: Binding["stored"], load: () => Value, site: Site): Named {
  return [name, site.scope.lazy(load, { holds, place: placeOf(name, site) })];
}

const failing = (error: McMillanError) => (): never => {
  throw error;
};

function models(name: string, saved: SavedRecords, site: Site): Named[] {
  const found = attempt(() => storedModels(saved, site.scope));
  const loaders = found instanceof McMillanError ? [failing(found)] : found;
  return loaders.map((load, k) => lazy(loaders.length === 1 ? name : `${name}(:,:,${k + 1})`, "model", load, site));
}

function structure(name: string, fields: () => SavedFields, site: Site): Named {
  const inner = { ...site, path: `${site.path}${name}.` };
  return lazy(name, "structure", () => ({ kind: "structure", fields: bindings(fields(), inner) }), site);
}

/** The structures and objects in an array, as `runs(2)` or `plants{2}`. Cells within cells are not searched. */
function elements(name: string, saved: Saved, site: Site): Named[] {
  if (!("items" in saved) || saved.large || countOf(saved.sizes) > SEARCHED_ELEMENTS) return [];
  const found = attempt(() => {
    if (saved.kind === "cells")
      return saved.items().flatMap((item, k) => (holdsOne(item) ? named(`${name}{${k + 1}}`, item, site) : []));
    if (saved.className !== undefined) return [];
    return saved.items().map((fields, k) => structure(`${name}(${k + 1})`, () => fields, site));
  });
  return found instanceof McMillanError ? [] : found;
}

const holdsOne = (saved: Saved): boolean => isReadableModel(saved) || isStructure(saved);

/** What a value that could not be loaded is, as far as the choice of the model cares. A damaged one may be anything. */
function natureOfFailure(saved: Saved, { code }: McMillanError): Nature | undefined {
  if (code === "model" || code === "shape" || saved.kind === "records") return "other";
  const sizes = attempt(() => (saved.kind === "numbers" ? saved.sizes() : saved.kind === "cells" ? saved.sizes : []));
  return Array.isArray(sizes) && Math.max(...sizes) > limits.order ? "oversized" : undefined;
}

function plainValue(name: string, saved: Saved, site: Site): Value {
  // A structure of coefficients may say in this field which powers they multiply.
  if (saved.kind === "text" && /^variable$/i.test(name)) return { kind: "words", text: saved.text() };
  const names = signalsUnder(name) && savedNames(saved);
  if (names) return { kind: "words", text: "", parts: names };
  const value = otherModel(saved) ?? attempt(() => numericValue(saved));
  if (!(value instanceof McMillanError)) return value;
  const error = new McMillanError(value.code, value.reason, { ...placeOf(name, site), ...value.place });
  return unknown(error, natureOfFailure(saved, error));
}

function named(name: string, saved: Saved, site: Site): Named[] {
  if (saved.kind === "records" && isReadableModel(saved)) return models(name, saved, site);
  if (isStructure(saved)) return [structure(name, () => saved.items()[0], site)];
  return [lazy(name, "data", () => plainValue(name, saved, site), site), ...elements(name, saved, site)];
}

/** Modelica tools save a linearization as ABCD = [A B; C D], with the order in nx and the names in xuyName. */
function linearization(blocks: Saved, order: Saved, labels: Saved | undefined, scope: Scope): Value {
  const [n = Number.NaN] = settingOf(order, scope);
  const system = partitioned(toMatrix(numericValue(blocks), scope.budget), n);
  const [names, m] = [labels && savedNames(labels), system.B.columns];
  if (names?.length !== n + m + system.C.rows) return system;
  return {
    ...system,
    stateNames: names.slice(0, n),
    inputNames: names.slice(n, n + m),
    outputNames: names.slice(n + m),
  };
}

function bindings(fields: SavedFields, site: Site): Map<string, Binding> {
  const all = new Map<string, Binding>();
  for (const [name, saved] of fields) {
    for (const entry of named(name, saved, site)) all.set(...entry);
    checkLimit("names", all.size);
  }
  const [blocks, order] = [fields.get("ABCD"), fields.get("nx")];
  if (blocks && order)
    all.set(...lazy("ABCD", "model", () => linearization(blocks, order, fields.get("xuyName"), site.scope), site));
  return all;
}

export const variableBindings = (fields: SavedFields, scope: Scope, file: string) =>
  bindings(fields, { scope, file, path: "" });

/** Whether the names hold a model, other than one of loose scalars. */
function hasModel(scope: Scope): boolean {
  return findCandidates(scope).some(
    ({ form, members }) =>
      form === "value" || members.some(({ binding: { value } }) => !isScalar(value) && !isKind(value, "unknown")),
  );
}

/** Names the variables of a file. `file` goes into their errors. */
export function storeVariables(variables: SavedFields, scope: Scope, file?: string): void {
  const site = { scope, file, path: "" };
  for (const entry of bindings(variables, site)) scope.bind(...entry);
  const others = [...variables].flatMap(([name, saved]) => {
    const refusal = otherModel(saved);
    return refusal ? [lazy(name, "model", failing(refusal), site)] : [];
  });
  // A model of another class blocks no model that can be read, but a stray constant is not taken in its place.
  if (others.length > 0 && !hasModel(scope)) for (const entry of others) scope.bind(...entry);
}
