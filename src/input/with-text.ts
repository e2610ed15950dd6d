import { evaluateEntry } from "./evaluate/text.js";
import { parse } from "./parse.js";
import { setTextReader, type TextReader } from "./text-reader.js";

export const EVERY_LANGUAGE: TextReader = { model: parse, entry: evaluateEntry };

/** The same function, for which a model and its entries may be text. */
export function withText<F extends (...args: never[]) => unknown>(work: F): F {
  const reading = (...args: never[]): unknown => {
    const outer = setTextReader(EVERY_LANGUAGE);
    try {
      return work(...args);
    } finally {
      setTextReader(outer);
    }
  };
  return Object.defineProperties(reading, { name: { value: work.name }, length: { value: work.length } }) as F;
}
