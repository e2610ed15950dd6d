// The options of `parse`, `read` and `listModels`.

import { McMillanError, optionError } from "../errors.js";
import { filesBeside } from "./beside.js";
import { Scope } from "./evaluate/scope.js";
import { evaluateEntry, evaluateText } from "./evaluate/text.js";
import { isKind, toMatrix, type Value } from "./evaluate/value.js";
import { listed, printable } from "./messages.js";
import type { Scalar } from "./model.js";
import { describe, isList, isObject, readEntry } from "./objects/scalar.js";

export const LANGUAGES = ["matlab", "python", "julia", "scilab", "latex"] as const;

export interface ReadOptions {
  /** The variable to take, at its last value. */
  readonly model?: string;
  /** Values for names. They win over the text's own assignments. Text may also give a matrix, such as `"[1 2]"`. */
  readonly set?: Readonly<Record<string, Scalar>>;
  /** Without it, the language is known from the file's name, or else from the content. */
  readonly language?: (typeof LANGUAGES)[number];
  /** Gives a script the files that it loads, runs or imports, by their paths from its folder; undefined if there is none. */
  readonly open?: (name: string) => Uint8Array | undefined;
}

const ENDINGS: Readonly<Record<string, ReadOptions["language"]>> = {
  m: "matlab",
  py: "python",
  jl: "julia",
  sce: "scilab",
  sci: "scilab",
  tex: "latex",
};

/** The language that the name of a file implies. */
export function languageOf(file = ""): ReadOptions["language"] {
  const ending = /\.(m|py|jl|sc[ei]|tex)(?:\.gz)?$/i.exec(file)?.[1];
  return ending === undefined ? undefined : ENDINGS[ending.toLowerCase()];
}

/** Checks the options. A number in their place is the index that `texts.map(parse)` passes. */
export function readOptions(options: unknown): ReadOptions {
  if (!isObject(options) || isList(options)) {
    if (typeof options !== "string") return {};
    throw new McMillanError("option", `expected an object of options, but found ${describe(options)}`);
  }
  const { model, set, language, open, ...rest } = options;
  const [extra] = Object.keys(rest);
  if (extra !== undefined)
    throw optionError(printable(extra), "there is no such option; reading takes model, set, language and open");
  if (open !== undefined && typeof open !== "function")
    throw optionError("open", "expected a function of a file's name");
  if (model !== undefined && typeof model !== "string") throw optionError("model", "expected the name of a variable");
  if (set !== undefined && (!isObject(set) || isList(set))) throw optionError("set", "expected an object of values");
  if (language !== undefined && !LANGUAGES.some((known) => known === language))
    throw optionError("language", `expected one of ${listed(LANGUAGES)}`);
  return options;
}

function givenValue(given: unknown, scope: Scope): Value {
  const value = typeof given === "string" ? evaluateText(given, scope) : readEntry(given, scope);
  scope.tally.floating = true;
  return isKind(value, "list") ? { ...toMatrix(value, scope.budget), flat: false } : value;
}

/** An empty scope that knows the values that the user has set. */
export function scopeFor({ set = {}, open }: ReadOptions): Scope {
  const scope = new Scope(evaluateEntry);
  scope.beside = open && filesBeside(open, scope);
  for (const [name, given] of Object.entries(set)) {
    const binding = scope.traced(() => givenValue(given, scope));
    if (isKind(binding.value, "unknown")) throw optionError("set", `${printable(name)}: ${binding.value.error.reason}`);
    scope.given.set(name, binding);
  }
  return scope;
}
