// How a script gives names to the signals of a model, and how they follow its connections.
import type { SignalNames } from "../../model.js";
import { fitting, SIGNALS, type Signals, signalsUnder } from "../../signals.js";
import type { Trace } from "../trace.js";
import { isKind, type Value } from "../value.js";
import { type ModelObject, sizeOfModel } from "./objects.js";

type Names = readonly string[] | undefined;

/** As `signalsUnder`, with the short forms of a model's properties. */
export function signalsOfProperty(key: string): Signals | undefined {
  return /^[uyx]$/.test(key) ? SIGNALS["uyx".indexOf(key)] : signalsUnder(key);
}

/** The names in a text or a list of texts. A count or an empty value has none, and anything else gives null. */
export function namesIn(value: Value): readonly string[] | null {
  if (isKind(value, "words")) return value.parts ?? [value.text];
  const isBlank = (item: Value): boolean => isKind(item, "matrix") && item.entries.length === 0;
  if (typeof value === "number" || isKind(value, "flag") || isBlank(value)) return [];
  if (isKind(value, "tuple")) return namesIn({ kind: "cells", rows: [value.items.map((item) => item.value)] });
  const items = isKind(value, "cells") ? value.rows.flat() : isKind(value, "list") ? value.items : undefined;
  const names = items?.map((item) => (isKind(item, "words") ? item.text : isBlank(item) ? "" : null));
  return names?.every((name) => name !== null) ? names : null;
}

export function countsOf(model: ModelObject): [number, number, number] {
  const { rows, columns } = sizeOfModel(model);
  return [columns, rows, model.kind === "system" ? model.A.rows : 0];
}

/** A model with these names. One name for several signals is numbered, as MATLAB does. */
export function withNames(model: ModelObject, key: Signals, value: Value, trace: Trace): ModelObject {
  const [counts, given] = [countsOf(model), namesIn(value)];
  const count = counts[SIGNALS.indexOf(key)];
  const numbered = given?.length === 1 && given[0] !== "" && count > 1 && isKind(value, "words");
  const names = numbered ? Array.from({ length: count }, (_, k) => `${given[0]}(${k + 1})`) : given;
  return { ...model, [key]: fitting({ [key]: names }, counts, (note) => trace.note(note))[key] };
}

/** A model with the inputs and outputs of these. */
export function between<M extends ModelObject>(model: M, { inputNames }: SignalNames, { outputNames }: SignalNames): M {
  const { rows, columns } = sizeOfModel(model);
  const sized = (names: Names, count: number): Names => (names?.length === count ? names : undefined);
  return { ...model, inputNames: sized(inputNames, columns), outputNames: sized(outputNames, rows) };
}

/** The names of models whose signals are put one after the other. */
export function listedNames(models: readonly ModelObject[]): SignalNames {
  const [inputNames, outputNames, stateNames] = SIGNALS.map((key, k) =>
    models.some((model) => model[key])
      ? models.flatMap((model) => model[key] ?? new Array<string>(countsOf(model)[k]).fill(""))
      : undefined,
  );
  return { inputNames, outputNames, stateNames };
}

/** The names of models whose signals are tied together: those that no two of them contradict. */
export function sharedNames(models: readonly ModelObject[]): SignalNames {
  const [inputNames, outputNames] = SIGNALS.map((key) => {
    const lists = models.map((model) => model[key]).filter((names) => names !== undefined);
    const found = lists[0]?.map((_, k) => [...new Set(lists.map((names) => names[k]).filter(Boolean))]);
    return found?.map((names) => (names.length === 1 ? names[0] : ""));
  });
  return { inputNames, outputNames };
}
