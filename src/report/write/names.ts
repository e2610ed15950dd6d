// The names of signals as each language's strings. No name can end its string, or its line.
import type { SignalNames } from "../../input/model.js";

export type NameKey = keyof SignalNames;

const KEYS: readonly NameKey[] = ["inputNames", "outputNames", "stateNames"];

/** Each list that names something. */
export function nameLists(names: SignalNames): [key: NameKey, list: readonly string[]][] {
  return KEYS.flatMap((key) => (names[key]?.some(Boolean) ? [[key, names[key]]] : []));
}

const UNPRINTABLE = /[\p{Cc}\p{Cs}\p{Zl}\p{Zp}\u202a-\u202e\u2066-\u2069]/gu;

/** For a language whose strings have no escapes. */
export function onOneLine(name: string): string {
  return name.replace(UNPRINTABLE, " ");
}

/** A string as JSON, Python and Julia all read it, but for Julia's $. */
export function withEscapes(name: string): string {
  const escaped = (c: string): string => `\\u${c.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return `"${name.replace(/["\\]/g, "\\$&").replace(UNPRINTABLE, escaped)}"`;
}

/** For a language whose models hold no names: one variable for each list. */
export function nameVariables(names: SignalNames, quoted: (name: string) => string): string[] {
  return nameLists(names).map(([key, list]) => `${key} = [${list.map(quoted).join(", ")}]`);
}
