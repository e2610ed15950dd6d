// From the items of a print-out to named values.

import { McMillanError } from "../../errors.js";
import { type Scope, UNNAMED } from "../evaluate/scope.js";
import { evaluateProgram } from "../evaluate/script.js";
import { stateSpace } from "../evaluate/systems.js";
import { readBareRows } from "../evaluate/text.js";
import { lacksValue } from "../evaluate/trace.js";
import {
  isKind,
  isModelObject,
  type SampleTime,
  sampleTimeOf,
  toMatrix,
  unknown,
  type Value,
} from "../evaluate/value.js";
import { printable } from "../messages.js";
import { SIGNALS } from "../signals.js";
import { parseProgram } from "../syntax/language.js";
import type { Code, Formula, Item, TransferDisplay } from "./items.js";

const mentions = (text: string, name: string): boolean =>
  new RegExp(`(?<![\\p{L}_])${name}(?![\\p{L}_\\d])`, "u").test(text);

/** In parentheses the text is one expression, and no row of them. */
const valueIn = (text: string, scope: Scope): Value => readBareRows(`(${text})`, scope);

/** The variable of a display means itself, even after a line such as `z = -0.75` has given that name a value. */
function evaluate({ kind, text, variable: declared }: Formula | TransferDisplay, scope: Scope): Value {
  const variable = declared ?? [...(kind === "transfer" ? "szpq" : "s")].find((name) => mentions(text, name)) ?? "";
  const hidden = scope.names.get(variable);
  scope.names.delete(variable);
  try {
    const value = valueIn(text, scope);
    const found = scope.tally.variable;
    if (declared === undefined || found === undefined || found === declared) return value;
    throw lacksValue(found, `${printable(found)} has no value`);
  } finally {
    if (hidden) scope.names.set(variable, hidden);
  }
}

/** `dt` is the sample time that the text states for all of its models. */
function itemValue(item: Exclude<Item, Code>, dt: SampleTime | undefined, scope: Scope): Value {
  const { budget } = scope;
  if (item.kind === "unread") throw item.error;
  if (item.kind === "system") {
    const parts = [..."ABCDE"].map((letter) => valueIn(item.parts.get(letter) ?? "[]", scope));
    return { ...stateSpace(parts, budget, scope.tally.variable), dt: dt ?? item.dt ?? 0 };
  }
  const value = evaluate(item, scope);
  const variable = scope.tally.variable ?? item.variable;
  // A model in s is never sampled, whatever sample time stands near it.
  const stated = variable === "s" ? undefined : item.kind === "transfer" ? item.dt : dt;
  if (isModelObject(value) && item.kind === "transfer" && stated) return { ...value, dt: stated };
  if (isModelObject(value) || (item.kind === "formula" && (!stated || variable === undefined))) return value;
  scope.tally.variable = undefined;
  return { kind: "transfer", matrix: toMatrix(value, budget), dt: stated ?? sampleTimeOf(variable) };
}

function bindValue(item: Exclude<Item, Code>, dt: SampleTime | undefined, scope: Scope): void {
  const { line, name = UNNAMED } = item;
  let binding = scope.traced(() => itemValue(item, dt, scope), line);
  if (isKind(binding.value, "unknown")) {
    const { error } = binding.value;
    // The place of an error in the expression is not one in the text.
    const placed =
      item.kind === "unread" ? error : new McMillanError(error.code, error.reason, { line, name: error.place.name });
    const isModel = item.kind === "unread" ? item.isModel : item.kind !== "formula" || item.variable !== undefined;
    binding = { ...binding, value: unknown(placed, isModel ? "model" : undefined) };
  }
  if (isModelObject(binding.value) && item.names) {
    // Each console numbers the signals that have no names.
    const own = (label: string): string => (/^(?:#?\d+|[uyx](?:\d+|\[\d+\])|\?)$/.test(label) ? "" : label);
    const names = Object.fromEntries(SIGNALS.map((key) => [key, item.names?.[key]?.map(own)]));
    binding = { ...binding, value: { ...binding.value, ...names } };
  }
  if (name === UNNAMED) scope.bindUnnamed(binding);
  else scope.bind(name, scope.given.get(name) ?? binding);
}

export function bindItems(items: readonly Item[], scope: Scope, dt?: SampleTime): void {
  // Beside displayed matrices, a sample time is theirs. Beside typed ones, it is usually meant for a later `c2d`.
  scope.timed ||= items.some(({ kind, name = "" }) => kind === "formula" && /^(?:a|den)$/i.test(name));
  for (const item of items) {
    if (item.kind !== "code") bindValue(item, dt, scope);
    else {
      // The blank lines give its errors their places.
      scope.budget.spend(item.line / 16);
      evaluateProgram(parseProgram("\n".repeat(item.line - 1) + item.text, item.language), scope);
    }
  }
}
