// Text that is no script: one entry, one value, or the rows of one matrix.

import { McMillanError } from "../../errors.js";
import type { Entry } from "../algebra/entry.js";
import { isDecimal, readDecimal } from "../decimal.js";
import { checkLimit, checkTerms } from "../limits.js";
import { quoted } from "../messages.js";
import { parseBareRows, parseEntry } from "../syntax/notation.js";
import { Source } from "../syntax/source.js";
import { plainText } from "../syntax/typography.js";
import { Interpreter } from "./interpreter.js";
import { NOTATION } from "./languages/notation.js";
import type { Scope } from "./scope.js";
import { isKind, toEntry, type Value } from "./value.js";

/** The value of text that holds one expression in no particular language. */
export function evaluateText(text: string, scope: Scope, parse = parseEntry): Value {
  checkLimit("fileBytes", text.length);
  checkTerms(text);
  const source = new Source(plainText(text));
  return new Interpreter(scope, source, NOTATION).evaluate(parse(source));
}

const PLACEHOLDER = /^(?:|-+|\?|#?n\/a|n\.a\.|#[A-Z/0]+[!?])$/i;

/** The value of text that holds one rational function or constant. */
export function evaluateEntry(text: string, scope: Scope): Entry {
  if (isDecimal(text)) return readDecimal(text, 0, text.length, scope.tally);
  if (PLACEHOLDER.test(text))
    throw new McMillanError("syntax", `a value is missing: ${quoted(text)} is no number; write 0 for a zero`);
  const value = evaluateText(text, scope);
  if (isKind(value, "transfer") && value.dt !== 0) scope.variable("z");
  return toEntry(value, scope.budget);
}

/** Rows as between MATLAB's brackets, but without them. */
export function readBareRows(text: string, scope: Scope): Value {
  return evaluateText(text, scope, parseBareRows);
}
