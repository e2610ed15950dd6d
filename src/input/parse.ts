import type { ObjectModel } from "./model.js";
import { publish } from "./publish.js";
import { Parser } from "./text/expression.js";
import { Lexer, plainText } from "./text/lexer.js";
import { Scope } from "./text/scope.js";

/** The model that text describes. The text is never run as code. */
export function parse(text: string): ObjectModel {
  const parser = new Parser(new Lexer(plainText(text).trim(), true), new Scope());
  return parser.locating(() => {
    const value = parser.entry("statement");
    if (!parser.lexer.is("end")) throw parser.lexer.unexpected("an operator");
    return publish(value, parser.scope);
  });
}
