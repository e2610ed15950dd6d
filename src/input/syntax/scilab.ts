// Scilab: MATLAB's grammar with other comments, keywords and operators.
import { LEVEL, operators } from "./expressions.js";
import { type Lexicon, lineEnd, pastQuoted, words } from "./lexer.js";
import { MATLAB_LEVELS, MatlabParser, pastContinuation } from "./matlab.js";
import type { Source } from "./source.js";
import { type Expression, rootOf, type Statement } from "./tree.js";

const lexicon = (): Lexicon => ({
  name: /[\p{Ll}\p{Lu}\p{Lo}_%#][\p{Ll}\p{Lu}\p{Lo}\p{M}_\d#!$?]*/uy,
  keywords: words(
    "if then elseif else for while do select switch case try catch function endfunction return break continue end",
  ),
  // In `1/.5` the dot belongs to the number.
  symbol: /\.\*\.(?!\d)|\.?\*\*|\.[*/\\^]|\/\.(?!\d)|[=~<>]=|<>|&&|\|\|/y,
  number: /[\d.]+[ed][+-]?\d+/iy,
  dotted: /\.(?:[*/\\^']|\.)/y,
  transposes: true,
  doublesBoth: true,
  pastBlank(lexer, at) {
    const { text } = lexer;
    if (text[at] === "." && lexer.match(/\.{2,}[ \t]*(?:\/\/|\n)/y, at))
      return pastContinuation(lexer, at, /[ \t]*\/\//y);
    if (text[at] !== "/") return at;
    if (text[at + 1] !== "*") return text[at + 1] === "/" ? lineEnd(text, at) : at;
    const end = text.indexOf("*/", at + 2);
    return end < 0 ? -1 : end + 2;
  },
  pastString(text, at) {
    if (text[at] === "‘" || text[at] === "’") return pastQuoted(text, at, "’", false);
    // Old versions let either mark close a string.
    return text[at] === "'" || text[at] === '"' ? pastQuoted(text, at, `'"`, false) : at;
  },
});

const OPERATORS = operators([...MATLAB_LEVELS, [LEVEL.product, "/.→feedback .*.→kron"]]);

export class ScilabParser extends MatlabParser {
  protected override readonly operators = OPERATORS;
  protected override readonly ends = ["end", "endfunction"];

  constructor(source: Source) {
    super(source, lexicon());
  }

  /** `k = return(2)` is the older spelling of `resume`. */
  protected override primary(): Expression {
    const at = this.lexer.start;
    return this.lexer.take("return") ? { kind: "name", at, name: "resume" } : super.primary();
  }

  /** `[a, b] = resume(…)` assigns the caller's a and b, and returns. The tree holds their names in place of the values. */
  protected override simple(side?: () => Expression): Statement {
    const statement = super.simple(side);
    if (statement.kind !== "assign") return statement;
    const { at, targets, value } = statement;
    if (value.kind !== "call" || value.callee.kind !== "name" || value.callee.name !== "resume") return statement;
    const given = targets
      .flatMap((target) => (target.kind === "tuple" ? target.items : [target]))
      .map((target) => ({ value: { kind: "string", at, text: rootOf(target) ?? "" } as const }));
    const body: Statement[] = [
      { kind: "expression", at, value: { ...value, given } },
      { kind: "jump", at, to: "return" },
    ];
    return { kind: "block", at, body };
  }

  /** Powers bind from the right. */
  protected override exponent(): Expression {
    return this.nested(() => this.signed());
  }
}
