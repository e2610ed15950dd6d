// Checking a model must not import the languages, or every bundle would hold them. So the entry point supplies them.
import { McMillanError } from "../errors.js";
import type { Entry } from "./algebra/entry.js";
import type { Scope } from "./evaluate/scope.js";
import { quoted } from "./messages.js";
import type { ObjectModel } from "./model.js";

export interface TextReader {
  readonly model: (text: string) => ObjectModel;
  /** One entry that is no plain decimal. */
  readonly entry: (text: string, scope: Scope) => Entry;
}

function refuse(text: string): never {
  const reason = `"mcmillan/numeric" reads no text, but found ${quoted(text)}; give numbers, or import from "mcmillan"`;
  throw new McMillanError("model", reason);
}

/** That of the call in progress. */
export let textReader: TextReader = { model: refuse, entry: refuse };

/** Returns the one that it replaces. */
export function setTextReader(reader: TextReader): TextReader {
  const outer = textReader;
  textReader = reader;
  return outer;
}
